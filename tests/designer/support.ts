import { draftOf, withValue } from '../../src/game/designer/model/design.js';
import { withPlaces } from '../../src/game/designer/model/marks.js';
import { TOOLS } from '../../src/game/designer/model/tools.js';
import { Workbench } from '../../src/game/designer/workbench/workbench.js';

export const PLAIN = { seed: 'harbour', flat: true, styles: ['downtown'], fabric: false };

/** A workbench that stores nothing. `add` makes a mark as the tool would, and resolves to it. */
export async function benchOf(recipe) {
  const refusals = [];
  const hooks = { started() {}, changed() {}, refused: (message) => refusals.push(message) };
  const bench = new Workbench({ draft: await draftOf(recipe), autosave: { save() {} } }, hooks);
  async function add(name, places, more = {}) {
    const tool = TOOLS.find((one) => one.name === name);
    const fields = tool.options.reduce((all, { key, initial }) => withValue(all, key, initial), { ...tool.fixed });
    await bench.add(tool, withPlaces(tool, { ...fields, ...more }, places));
    return bench.marks.findLast((mark) => mark.tool === tool);
  }
  const move = (mark, places) => bench.alter(mark.id, ({ tool, fields }) => withPlaces(tool, fields, places));
  return { bench, refusals, add, move };
}
