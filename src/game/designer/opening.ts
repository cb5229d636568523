// The ways in which a design comes on to the workbench.
import { NEWEST_GENERATOR, type Recipe } from 'everstreet';
import { NEW_DESIGN } from '../demo/basics/link.js';
import { messageOf, notify } from '../demo/basics/notices.js';
import type { Library } from './library/library.js';
import { designText, nameOfFile, parseDesign, readText } from './model/design-file.js';
import { checkedDraftOf, type OpenDesign } from './workbench/workbench.js';

/** It is named after its seed, and stored from its first change. */
export async function newDesign(library: Library, recipe: Recipe, name?: string): Promise<OpenDesign> {
  const draft = await checkedDraftOf(recipe);
  return { draft, autosave: library.create(name ?? draft.design.seed, designText(draft.design)) };
}

/** A file becomes one more of the browser's designs. */
export async function fileDesign(library: Library, file: File): Promise<OpenDesign> {
  const opened = await newDesign(library, parseDesign(await readText(file)), nameOfFile(file));
  void opened.autosave.save();
  return opened;
}

export async function storedDesign(library: Library, id: string): Promise<OpenDesign> {
  const autosave = await library.open(id);
  if (!autosave) throw new Error('It is not stored in this browser. Drop its .recipe.json file here.');
  try {
    return { draft: await checkedDraftOf(parseDesign(autosave.text)), autosave };
  } catch (error) {
    const advice = `It stays under Designs as "${autosave.name}", where Save downloads it.`;
    throw new Error(`${messageOf(error)} ${advice}`, { cause: error });
  }
}

/** The design that a link names, or else a new one of the link's world. The user is told if that is not what was asked. */
export async function linkedDesign(
  library: Library,
  id: string | undefined,
  plainRecipe: () => Promise<Recipe>,
): Promise<OpenDesign> {
  try {
    const found = id ?? (await library.usualId());
    if (found !== undefined && found !== NEW_DESIGN) {
      const opened = await storedDesign(library, found);
      const { seed } = opened.draft.design;
      if (id === undefined && seed !== (await plainRecipe()).seed)
        notify(
          `The link names no design, so this is "${opened.autosave.name}", of the seed "${seed}". New starts one of the link's world.`,
        );
      return opened;
    }
  } catch (error) {
    notify(`The link's design was not opened, so this is a new one. ${messageOf(error)}`);
  }
  return newDesign(library, await plainRecipe());
}

/** A copy of a design on the newest generator, as one more of the browser's designs. */
export async function movedDesign(library: Library, { draft, autosave }: OpenDesign): Promise<OpenDesign> {
  const name = `${autosave.name}, generator ${NEWEST_GENERATOR}`;
  const opened = await newDesign(library, { ...draft.design, generator: NEWEST_GENERATOR }, name);
  void opened.autosave.save();
  return opened;
}
