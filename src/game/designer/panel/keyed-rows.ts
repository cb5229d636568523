export interface Row<Item> {
  readonly row: HTMLElement;
  show(item: Item): void;
}

/** A list in which each item keeps its row, so that the focus, the typing and a press under way outlast a change. */
export class KeyedRows<Item extends { id: unknown }> {
  private readonly rows = new Map<unknown, Row<Item>>();

  constructor(
    private readonly list: HTMLElement,
    private readonly make: (item: Item) => Row<Item>,
  ) {}

  show(items: readonly Item[]): void {
    const ids = new Set(items.map(({ id }) => id));
    for (const [id, { row }] of this.rows)
      if (!ids.has(id)) {
        row.remove();
        this.rows.delete(id);
      }
    let next = this.list.firstElementChild;
    for (const item of items) {
      if (!this.rows.has(item.id)) this.rows.set(item.id, this.make(item));
      const { row, show } = this.rows.get(item.id)!;
      show(item);
      if (row === next) next = row.nextElementSibling;
      else this.list.insertBefore(row, next);
    }
  }
}
