import { BUNDLED_STYLES, type World } from 'everstreet';
import type { ColourBy } from 'everstreet/phaser';
import type { Display, WorldChoice } from '../link.js';
import { OWN } from '../own-styles/style-shelf.js';
import { byId, element } from './dom.js';

const SLIDERS = ['novelty', 'procedural', 'blendWidth'] as const;
const SWITCHES = ['traffic', 'deliveries', 'debug'] as const;
/** CSS pixels. In a narrower window the panel starts closed. */
const ROOM_FOR_PANEL = 900;

export interface PanelHooks {
  changeWorld(change: Partial<WorldChoice>): void;
  changeDisplay(change: Partial<Display>): void;
  showOwnStyle(name: string): void;
  design(): void;
}

/** The form that changes the world and how it is shown. */
export class Panel {
  private readonly form = byId<HTMLFormElement>('recipe');
  private readonly colourBy = byId<HTMLSelectElement>('colour-by');

  constructor(private readonly hooks: PanelHooks) {
    const panel = byId<HTMLDetailsElement>('panel');
    panel.open = innerWidth >= ROOM_FOR_PANEL;
    const seed = this.input('seed');
    seed.onchange = () => seed.reportValidity() && hooks.changeWorld({ seed: seed.value });
    this.form.onsubmit = (event) => {
      event.preventDefault();
      seed.blur();
    };
    byId('shuffle').onclick = () => hooks.changeWorld({ seed: Math.random().toString(36).slice(2, 8) });
    byId('open-designer').onclick = hooks.design;
    byId('leave-design').onclick = () => hooks.changeWorld({});
    byId('styles').onchange = () => hooks.changeWorld({ styles: new FormData(this.form).getAll('style').map(String) });
    for (const name of SLIDERS) {
      const slider = this.input(name);
      slider.oninput = () => this.setSlider(name, slider.valueAsNumber);
      slider.onchange = () => hooks.changeWorld({ [name]: slider.valueAsNumber });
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
    returnKeysAfterClicks();
  }

  /** The recipe supplies the defaults that the choice leaves open. */
  showWorld({ seed, styles }: WorldChoice, recipe: World['recipe'], ownStyles: string[]): void {
    this.input('seed').value = seed;
    this.input('preset').value = recipe.preset;
    this.input('method').value = typeof recipe.method === 'string' ? recipe.method : 'mixed';
    this.input('flat').checked = recipe.flat;
    this.input('drivingSide').value = recipe.drivingSide;
    for (const name of SLIDERS) this.setSlider(name, recipe[name]);
    const values = [...BUNDLED_STYLES, ...ownStyles.map((name) => OWN + name)];
    const list = byId('styles');
    const boxes = () => [...list.querySelectorAll('input')];
    // Rebuilding the same list would take the focus from someone who works it by keyboard.
    if (JSON.stringify(boxes().map(({ value }) => value)) !== JSON.stringify(values))
      list.replaceChildren(...values.map((value) => this.chip(value)));
    for (const box of boxes()) box.checked = styles.includes(box.value);
  }

  showDisplay(display: Display): void {
    for (const name of SWITCHES) byId<HTMLInputElement>(name).checked = display[name];
    this.colourBy.value = display.colourBy ?? '';
  }

  private chip(value: string): HTMLElement {
    const name = value.startsWith(OWN) ? value.slice(OWN.length) : value;
    const box = element('input', { type: 'checkbox', name: 'style', value });
    const chip = element('span', { className: 'chip' }, element('label', {}, box, name));
    if (value.startsWith(OWN))
      chip.append(element('button', { type: 'button', onclick: () => this.hooks.showOwnStyle(name) }, 'view'));
    return chip;
  }

  private input(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private setSlider(name: string, value: number): void {
    this.input(name).value = this.input(name).nextElementSibling!.textContent = String(value);
  }
}

/** A control that was clicked gives up the focus, so the arrows and the space bar drive again. One tabbed to keeps it. */
function returnKeysAfterClicks(): void {
  let byPointer = false;
  addEventListener('pointerdown', () => (byPointer = true));
  addEventListener('keydown', () => (byPointer = false));
  const release = (controls: string) => (event: Event) => {
    if (byPointer && event.target instanceof Element) event.target.closest<HTMLElement>(controls)?.blur();
  };
  addEventListener('click', release('button, summary, [type=checkbox], [type=range]'));
  addEventListener('change', release('select'));
}
