import { BUNDLED_STYLES, NEWEST_GENERATOR, type World } from 'everstreet';
import type { ColourBy } from 'everstreet/phaser';
import { byId, element, setText } from '../basics/dom.js';
import type { Display, WorldChoice } from '../basics/link.js';
import { readOwnName, writeOwnName } from '../own-styles/style-name.js';
import type { OwnStyle, StyleShelf } from '../own-styles/style-shelf.js';
import { remarksOn, SLIDERS } from './idle-controls.js';

const SWITCHES = ['traffic', 'deliveries', 'debug'] as const;
/** CSS pixels. In a narrower window the panel starts closed. */
const ROOM_FOR_PANEL = 900;

export interface PanelHooks {
  /** `control` names a control that makes many small changes in a row. */
  changeWorld(change: Partial<WorldChoice>, control?: string): void;
  changeDisplay(change: Partial<Display>): void;
  showOwnStyle(own: OwnStyle): void;
  design(): void;
}

/** The form that changes the world and how it is shown. */
export class Panel {
  private readonly form = byId<HTMLFormElement>('recipe');
  private readonly colourBy = byId<HTMLSelectElement>('colour-by');

  /** The field that is being typed in or dragged, which a world that arrives meanwhile must leave alone. */
  private inHand?: EventTarget | null;

  constructor(
    private readonly shelf: StyleShelf,
    private readonly hooks: PanelHooks,
  ) {
    const panel = byId<HTMLDetailsElement>('panel');
    panel.open = innerWidth >= ROOM_FOR_PANEL;
    const seed = this.input('seed');
    // A seed that was emptied comes back, since the world still has it.
    seed.onchange = () => hooks.changeWorld({ seed: (seed.value ||= seed.dataset.seed!) });
    this.form.oninput = ({ target }) => (this.inHand = target);
    for (const end of ['change', 'focusout']) this.form.addEventListener(end, () => (this.inHand = undefined), true);
    this.form.onsubmit = (event) => {
      event.preventDefault();
      seed.blur();
    };
    byId('shuffle').onclick = () => hooks.changeWorld({ seed: Math.random().toString(36).slice(2, 8) });
    byId('older-generator').querySelector('button')!.onclick = () => hooks.changeWorld({ generator: NEWEST_GENERATOR });
    byId('open-designer').onclick = hooks.design;
    byId('leave-design').onclick = () => hooks.changeWorld({});
    byId('styles').onchange = () => hooks.changeWorld({ styles: new FormData(this.form).getAll('style').map(String) });
    for (const name of SLIDERS) {
      const slider = this.input(name);
      slider.oninput = () => this.setSlider(name, slider.valueAsNumber);
      slider.onchange = () => hooks.changeWorld({ [name]: slider.valueAsNumber }, name);
    }
    const preset = this.input('preset');
    preset.onchange = () => hooks.changeWorld({ preset: preset.value as WorldChoice['preset'] });
    const method = this.input('method');
    method.onchange = () => hooks.changeWorld({ method: method.value as WorldChoice['method'] });
    const flat = this.input('flat');
    flat.onchange = () => hooks.changeWorld({ flat: flat.checked });
    const side = this.input('drivingSide');
    side.onchange = () => hooks.changeWorld({ drivingSide: side.value as WorldChoice['drivingSide'] });
    this.colourBy.onchange = () => hooks.changeDisplay({ colourBy: (this.colourBy.value as ColourBy) || undefined });
    for (const name of SWITCHES) {
      const box = byId<HTMLInputElement>(name);
      box.onchange = () => hooks.changeDisplay({ [name]: box.checked });
    }
  }

  /** The recipe supplies the defaults that the choice leaves open. */
  showWorld({ seed, method }: WorldChoice, recipe: World['recipe']): void {
    this.form.inert = false;
    const field = this.input('seed');
    if (field !== this.inHand) field.value = seed;
    field.dataset.seed = seed;
    byId('older-generator').hidden = recipe.generator === NEWEST_GENERATOR;
    setText(byId('older-generator').querySelector('small')!, `On older generator ${recipe.generator}.`);
    this.input('preset').value = recipe.preset;
    this.input('method').value = typeof recipe.method === 'string' ? recipe.method : 'mixed';
    this.input('flat').checked = recipe.flat;
    this.input('drivingSide').value = recipe.drivingSide;
    const remarks = remarksOn(method, recipe.styles.length, recipe.procedural);
    setText(byId('styles-remark'), remarks.styles ?? '');
    byId('styles-default').hidden = method === 'tensor';
    for (const name of SLIDERS) {
      if (this.input(name) !== this.inHand) this.setSlider(name, recipe[name]);
      this.input(name).disabled = name in remarks;
      setText(byId(`${name}-remark`), remarks[name] ?? '');
    }
  }

  /** Lists the bundled styles, the user's own, and any that is picked but not in this browser. */
  showStyles(picked: string[]): void {
    const onShelf = (text: string) => {
      const wanted = readOwnName(text);
      const own = wanted && this.shelf.find(wanted);
      return own ? writeOwnName(own) : text;
    };
    const ticked = picked.map(onShelf);
    const owned = this.shelf.all.map(writeOwnName);
    const list = byId('styles');
    const keyOf = (value: string) => `${owned.includes(value)} ${value}`;
    const chips = new Map([...list.children].map((chip) => [(chip as HTMLElement).dataset.key, chip]));
    const wanted = [...new Set([...BUNDLED_STYLES, ...owned, ...ticked])].map((value) => {
      const chip = (chips.get(keyOf(value)) as HTMLElement | undefined) ?? this.chip(value, owned.includes(value));
      chip.dataset.key = keyOf(value);
      chip.querySelector('input')!.checked = ticked.includes(value);
      return chip;
    });
    // Chips that stay are not moved, which would take the focus from someone who works them by keyboard.
    for (const chip of chips.values()) if (!wanted.includes(chip as HTMLElement)) chip.remove();
    wanted.forEach((chip, i) => list.children[i] === chip || list.insertBefore(chip, list.children[i] ?? null));
  }

  showDisplay(display: Display): void {
    for (const name of SWITCHES) byId<HTMLInputElement>(name).checked = display[name];
    this.colourBy.value = display.colourBy ?? '';
  }

  private chip(value: string, isOnShelf: boolean): HTMLElement {
    const wanted = readOwnName(value);
    const name = !wanted ? value : isOnShelf ? wanted.name : `${wanted.name} (missing)`;
    const box = element('input', { type: 'checkbox', name: 'style', value });
    const chip = element('span', { className: 'chip' }, element('label', {}, box, name));
    if (wanted && isOnShelf) {
      const onclick = () => this.hooks.showOwnStyle(this.shelf.find(wanted)!);
      chip.append(element('button', { type: 'button', ariaLabel: `View ${name}`, onclick }, 'view'));
    }
    return chip;
  }

  private input(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private setSlider(name: string, value: number): void {
    this.input(name).value = this.input(name).nextElementSibling!.textContent = String(value);
  }
}
