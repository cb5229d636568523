import { element } from '../demo/page/dom.js';
import { valueAt, withValue, type Design } from './design.js';
import { ExamplePane } from './example-pane.js';
import {
  addMark,
  inPlaceOf,
  marksOf,
  tidied,
  withMark,
  withPlaces,
  type Fields,
  type Mark,
  type Pair,
} from './marks.js';
import { optionRows, type StyleChoices } from './option-form.js';
import { FAMILIES, TOOLS, WORLD_OPTIONS, type Family, type Tool } from './tools.js';
import type { Workbench } from './workbench.js';

const SELECT_HINT = 'Drag a mark by its dot, or one of its points. Drag the ground to pan.';
const LINE_HINT = ' Drag, or click each point and press Enter.';

const stylePath = ({ source }: Tool) => (source === 'line' ? 'source.style' : 'style');

function withSource(tool: Tool, fields: Fields, source: Pair[]): Fields {
  if (!tool.source) return fields;
  return tool.source === 'line' ? withValue(fields, 'source.points', source) : { ...fields, source: source[0] };
}

/** Which tool or mark is in hand, and the settings of that. With neither, it shows the world's own. */
export class Toolbox {
  readonly element = element('div', { className: 'toolbox' });
  family: Family = 'Land';
  tool?: Tool;
  marks: readonly Mark[] = [];
  selected?: Mark;
  /** The fields that each tool gives its next mark. */
  private readonly settings = new Map<Tool, Fields>();
  private readonly pane = new ExamplePane((source) => this.alter((mark) => withSource(mark.tool, mark.fields, source)));

  constructor(
    private readonly bench: Workbench,
    private readonly styles: () => StyleChoices,
    private readonly onChoose: () => void,
  ) {}

  choose(tool: Tool | undefined, selected?: Mark): void {
    [this.tool, this.selected] = [tool, selected];
    this.family = (tool ?? selected?.tool)?.family ?? this.family;
    this.show();
    this.onChoose();
  }

  /** Follows a change of the design. A mark stays selected while its list keeps its length. */
  refresh(): void {
    const { selected, marks } = this;
    this.marks = marksOf(this.bench.draft.design);
    this.selected = marks.length === this.marks.length ? inPlaceOf(this.marks, selected) : undefined;
    this.show();
  }

  fieldsOf(tool: Tool): Fields {
    const initial = () =>
      tool.options.reduce<Fields>((all, { key, initial }) => withValue(all, key, initial), { ...tool.fixed });
    const fields = this.settings.get(tool) ?? initial();
    // An undo may have taken its style away.
    const isGone = ({ type, key }: Tool['options'][number]) =>
      type === 'style' && (valueAt(fields, key) as number) >= Math.max(1, this.bench.draft.design.styles.length);
    return tool.options.some(isGone) ? initial() : fields;
  }

  add(tool: Tool, places: Pair[]): void {
    let fields = withPlaces(tool, withSource(tool, this.fieldsOf(tool), this.pane.source), places);
    if (tool.gesture === 'point' && places.length > 1 && 'heading' in fields)
      fields = { ...fields, heading: +Math.atan2(places[1][1] - places[0][1], places[1][0] - places[0][0]).toFixed(3) };
    void this.bench.change((design) => addMark(design, this.bench.draft, tool, fields));
  }

  /** Changes the selected mark, or with `undefined` removes it. */
  alter(change: (mark: Mark) => Fields | undefined): void {
    const { selected } = this;
    if (!selected) return;
    void this.bench.change((design: Design) => {
      const mark = inPlaceOf(marksOf(design), selected);
      if (!mark) return design;
      const fields = change(mark);
      return fields ? withMark(design, mark, tidied(fields)) : withMark(design, mark);
    });
  }

  private show(): void {
    const button = (name: string, isOn: boolean, onclick: () => void) =>
      element('button', { ariaPressed: String(isOn), onclick }, name);
    const families = (Object.keys(FAMILIES) as Family[]).map((family) =>
      button(family, family === this.family, () => this.choose(TOOLS.find((tool) => tool.family === family))),
    );
    const tools = TOOLS.filter(({ family }) => family === this.family).map((tool) =>
      button(tool.name, tool === this.tool, () => this.choose(tool)),
    );
    const focused = this.element.querySelector<HTMLInputElement>(':is(input, select):focus')?.name;
    this.element.replaceChildren(
      element('nav', { className: 'families' }, ...families),
      element(
        'nav',
        { className: 'tools' },
        button('Select', !this.tool, () => this.choose(undefined)),
        ...tools,
      ),
      element('div', { className: 'options' }, ...this.details()),
    );
    if (focused) this.element.querySelector<HTMLElement>(`[name="${focused}"]`)?.focus();
  }

  private details(): HTMLElement[] {
    const { selected, bench } = this;
    const hint = (text: string) => element('p', {}, text);
    const tool = this.tool ?? selected?.tool;
    if (!tool) {
      const set = (key: string, value: unknown) => void bench.change((design) => withValue(design, key, value));
      return [hint(SELECT_HINT), ...optionRows(WORLD_OPTIONS, bench.draft.design, this.styles(), set)];
    }
    const own = selected?.fields ?? this.fieldsOf(tool);
    const rows = optionRows(tool.options, own, this.styles(), (key, value) => this.set(tool, key, value));
    const style = tool.source && bench.draft.world.recipe.styles[valueAt(own, stylePath(tool)) as number];
    if (style) {
      const source = tool.source === 'line' ? valueAt(own, 'source.points') : own.source && [own.source];
      this.pane.show(style, tool.source, source as Pair[] | undefined);
      rows.push(this.pane.canvas);
    }
    if (selected) {
      const remove = element('button', { onclick: () => this.alter(() => undefined) }, 'Remove');
      return [element('h3', {}, tool.name), ...rows, remove];
    }
    const needsTensor = tool.family === 'Field' && tool.gesture !== 'point' && bench.draft.design.method !== 'tensor';
    const more = tool.gesture === 'line' || tool.gesture === 'polygon' ? LINE_HINT : '';
    return [hint(tool.hint + more + (needsTensor ? ' It acts where the method is tensor.' : '')), ...rows];
  }

  private set(tool: Tool, key: string, value: unknown): void {
    // A mark that takes up an interpolation has no weight yet.
    const defaults = { interpolation: this.fieldsOf(tool).interpolation };
    if (this.selected)
      return this.alter(({ fields }) => withValue({ ...(tool.list === 'areas' && defaults), ...fields }, key, value));
    this.settings.set(tool, withValue(this.fieldsOf(tool), key, value));
    if (key === stylePath(tool)) this.show();
  }
}
