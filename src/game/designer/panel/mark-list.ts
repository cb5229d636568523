import { element, setText } from '../../demo/basics/dom.js';
import type { Finding } from '../checks/diagnose.js';
import { placeText, titleOf, type Mark, type Pair } from '../model/marks.js';
import { FAMILIES } from '../model/tools.js';
import { KeyedRows } from './keyed-rows.js';

export interface MarkHooks {
  /** Selects a mark, and brings it into view. */
  visit(id: number): void;
  move(id: number, to: Pair): void;
}

/** All the marks of the design, and apart from them those that have no effect. */
export class MarkList {
  readonly all: HTMLDetailsElement;
  readonly unapplied = element('ul', { className: 'unapplied', ariaLabel: 'Marks that do not apply' });
  private readonly summary = element('summary', {});
  private readonly rows: KeyedRows<Mark & { isSelected: boolean; isUnapplied: boolean }>;
  private readonly problems: KeyedRows<Mark & Finding>;

  constructor(hooks: MarkHooks) {
    const list = element('ul', { ariaLabel: 'Marks' });
    this.all = element('details', { className: 'marks' }, this.summary, list);
    this.rows = new KeyedRows(list, ({ id, tool }) => {
      const [name, place] = [element('span', {}), element('small', {})];
      const button = element('button', { onclick: () => hooks.visit(id) }, name, place);
      button.style.borderColor = FAMILIES[tool.family];
      return {
        row: element('li', {}, button),
        show(mark) {
          setText(name, titleOf(mark));
          setText(place, placeText(mark.places[0]));
          button.ariaPressed = String(mark.isSelected);
          button.classList.toggle('fault', mark.isUnapplied);
        },
      };
    });
    this.problems = new KeyedRows(this.unapplied, ({ id }) => {
      const [visit, move] = [
        element('button', { onclick: () => hooks.visit(id) }),
        element('button', {}, 'Move it clear'),
      ];
      return {
        row: element('li', {}, visit, move),
        show({ reason, betterPlace, ...mark }) {
          setText(visit, `${titleOf(mark)} does not apply: ${reason}.`);
          move.hidden = !betterPlace;
          move.onclick = () => hooks.move(id, betterPlace!);
        },
      };
    });
  }

  show(marks: readonly Mark[], selected: Mark | undefined, findings: ReadonlyMap<number, Finding>): void {
    const newestFirst = marks.toSorted((a, b) => b.id - a.id);
    setText(this.summary, `Marks (${marks.length})`);
    this.rows.show(
      newestFirst.map((mark) => ({ ...mark, isSelected: mark === selected, isUnapplied: findings.has(mark.id) })),
    );
    this.problems.show(
      newestFirst.flatMap((mark) => (findings.has(mark.id) ? { ...mark, ...findings.get(mark.id)! } : [])),
    );
  }
}
