import { element, setText } from '../../demo/basics/dom.js';
import { valueAt, withValue, type Fields } from '../model/design.js';
import type { GroundedMark } from '../model/ground.js';
import { withPlaces, type Pair } from '../model/marks.js';
import { FAMILIES, TOOLS, WORLD_OPTIONS, type Family, type Tool } from '../model/tools.js';
import type { Workbench } from '../workbench/workbench.js';
import { ExamplePane, usualSource } from './example-pane.js';
import { OptionForm, type StyleChoices, type Subject } from './option-form.js';

const SELECT_HINT = 'Drag a mark by its dot, or one of its points. Drag the ground to pan.';
const LINE_HINT = ' Drag, or click each point and press Enter.';

export interface ToolboxHooks {
  styles(): StyleChoices;
  chosen(): void;
  refuse(message: string): void;
}

const stylePath = ({ source }: Tool) => (source === 'line' ? 'source.style' : 'style');

const withSource = (tool: Tool, fields: Fields, source: Pair[]): Fields =>
  tool.source === 'line' ? withValue(fields, 'source.points', source) : { ...fields, source: source[0] };

const sourceOf = (tool: Tool, fields: Fields) =>
  (tool.source === 'line' ? valueAt(fields, 'source.points') : fields.source && [fields.source]) as Pair[] | undefined;

/** Which tool or mark is in hand, and the settings of that. With neither, it shows the world's own. */
export class Toolbox {
  readonly element: HTMLElement;
  family: Family = 'Land';
  tool?: Tool;
  form!: OptionForm;
  private selectedId?: number;
  /** The fields that each tool gives its next mark. */
  private readonly settings = new Map<Tool, Fields>();
  private readonly pane = new ExamplePane((source) => this.pick(source));
  private readonly title = element('h3', {});
  private readonly hint = element('p', {});
  private readonly options = element('div', { className: 'options' });
  private readonly familyButtons = new Map<Family, HTMLElement>();
  /** Select is the button of no tool. */
  private readonly toolButtons = new Map<Tool | undefined, HTMLElement>();

  constructor(
    private readonly bench: Workbench,
    private readonly hooks: ToolboxHooks,
  ) {
    const button = (name: string, tool?: Tool) => element('button', { onclick: () => this.choose(tool) }, name);
    for (const name of Object.keys(FAMILIES) as Family[])
      this.familyButtons.set(
        name,
        button(
          name,
          TOOLS.find(({ family }) => family === name),
        ),
      );
    for (const tool of [undefined, ...TOOLS]) this.toolButtons.set(tool, button(tool?.name ?? 'Select', tool));
    this.element = element(
      'div',
      { className: 'toolbox' },
      element('nav', { className: 'families' }, ...this.familyButtons.values()),
      element('nav', { className: 'tools' }, ...this.toolButtons.values()),
      this.options,
    );
    this.makeForm();
  }

  get selected(): GroundedMark | undefined {
    return this.bench.markOf(this.selectedId);
  }

  /** Takes up a tool, or a mark, or neither. What has been typed goes first to the one that it was typed for. */
  choose(tool: Tool | undefined, markId?: number): void {
    this.form.commit();
    if (tool === this.tool && markId === this.selectedId) return;
    [this.tool, this.selectedId] = [tool, markId];
    this.family = (tool ?? this.selected?.tool)?.family ?? this.family;
    this.makeForm();
    this.hooks.chosen();
  }

  /** Follows a change of the design. */
  refresh(): void {
    if (this.selectedId !== undefined && !this.selected) return this.choose(undefined);
    const { selected, tool, bench } = this;
    for (const [family, button] of this.familyButtons) button.ariaPressed = String(family === this.family);
    for (const [own, button] of this.toolButtons)
      Object.assign(button, { ariaPressed: String(own === tool), hidden: !!own && own.family !== this.family });
    setText(this.title, selected?.tool.name ?? '');
    setText(this.hint, tool ? this.hintFor(tool) : SELECT_HINT);
    this.form.refresh();

    const shown = selected ?? (tool && { tool, fields: this.fieldsOf(tool) });
    const style =
      shown?.tool.source && bench.draft.world.recipe.styles[valueAt(shown.fields, stylePath(shown.tool)) as number];
    this.pane.canvas.hidden = !style;
    if (style) this.pane.show(style, shown.tool.source, sourceOf(shown.tool, shown.fields)!);
  }

  /** For another design, whose styles have other numbers. */
  reset(): void {
    for (const tool of this.settings.keys()) if (tool.options.some(isStyle)) this.settings.delete(tool);
    this.form.revert();
    this.choose(undefined);
  }

  fieldsOf(tool: Tool): Fields {
    const { styles } = this.bench.draft.design;
    const initial = () =>
      tool.options.reduce<Fields>((all, { key, initial }) => withValue(all, key, initial), { ...tool.fixed });
    const kept = this.settings.get(tool);
    // An undo may have taken its style away.
    const isGone = (key: string) => (valueAt(kept!, key) as number) >= Math.max(1, styles.length);
    const isKept = kept && !tool.options.some((option) => isStyle(option) && isGone(option.key));
    const fields = isKept ? kept : initial();
    return sourceOf(tool, fields) ? fields : this.withUsualSource(tool, fields);
  }

  async add(tool: Tool, places: Pair[]): Promise<void> {
    this.form.commit();
    // A style that was chosen a moment ago may still be loading.
    if (this.form.pending.length) await Promise.all(this.form.pending);
    if (tool.options.some((option) => isStyle(option) && !option.isOptional) && !this.bench.draft.design.styles.length)
      return this.hooks.refuse(`${tool.name} copies an example, and the design has none yet. Choose a style first.`);
    let fields = withPlaces(tool, this.fieldsOf(tool), places);
    if (tool.gesture === 'point' && places.length > 1 && 'heading' in fields)
      fields = { ...fields, heading: +Math.atan2(places[1][1] - places[0][1], places[1][0] - places[0][0]).toFixed(3) };
    await this.bench.add(tool, fields);
  }

  removeSelected(): void {
    this.form.revert();
    if (this.selectedId !== undefined) void this.bench.remove(this.selectedId);
  }

  private makeForm(): void {
    const { selected, tool, bench, hooks } = this;
    const subject: Pick<Subject, 'data' | 'set'> = selected
      ? {
          data: () => (bench.markOf(selected.id) ?? selected).fields,
          set: (key, value) => bench.alter(selected.id, (mark) => this.withOption(mark.tool, mark.fields, key, value)),
        }
      : tool
        ? {
            data: () => this.fieldsOf(tool),
            set: (key, value) => this.keep(tool, this.withOption(tool, this.fieldsOf(tool), key, value)),
          }
        : {
            data: () => bench.draft.design,
            set: (key, value) => bench.change((design) => withValue(design, key, value)),
          };
    this.form = new OptionForm((selected?.tool ?? tool)?.options ?? WORLD_OPTIONS, { ...hooks, ...subject });
    const remove = element('button', { title: 'Delete', onclick: () => this.removeSelected() }, 'Remove');
    this.options.replaceChildren(selected ? this.title : this.hint, ...this.form.rows, this.pane.canvas);
    if (selected) this.options.append(remove);
    this.refresh();
  }

  private hintFor({ hint, family, gesture, needs }: Tool): string {
    const needsTensor = family === 'Field' && !needs && this.bench.draft.design.method !== 'tensor';
    const more = gesture === 'line' || gesture === 'polygon' ? LINE_HINT : '';
    return hint + more + (needsTensor ? ' It acts where the method is tensor.' : '');
  }

  private withOption(tool: Tool, fields: Fields, key: string, value: unknown): Fields {
    // A mark that takes up an interpolation has no weight yet.
    const defaults = tool.list === 'areas' && {
      interpolation: { weight: valueAt(this.fieldsOf(tool), 'interpolation.weight') },
    };
    const changed = withValue({ ...defaults, ...fields }, key, value);
    // What was picked in one example means nothing in another.
    return key === stylePath(tool) ? this.withUsualSource(tool, changed) : changed;
  }

  private withUsualSource(tool: Tool, fields: Fields): Fields {
    const style = tool.source && this.bench.draft.world.recipe.styles[valueAt(fields, stylePath(tool)) as number];
    return style ? withSource(tool, fields, usualSource(style, tool.source)) : fields;
  }

  private keep(tool: Tool, fields: Fields): void {
    this.settings.set(tool, fields);
    this.refresh();
  }

  private pick(source: Pair[]): void {
    const { selected, tool } = this;
    if (selected) void this.bench.alter(selected.id, (mark) => withSource(mark.tool, mark.fields, source));
    else if (tool) this.keep(tool, withSource(tool, this.fieldsOf(tool), source));
  }
}

const isStyle = ({ type }: Tool['options'][number]) => type === 'style';
