// A mark keeps one number through every change, undo and redo. The numbers lie beside the recipe and not in it, so they
// reach no file and no world.
const ids = new WeakMap<object, number>();
let lastId = 0;

export function identityOf(item: object): number {
  if (!ids.has(item)) ids.set(item, ++lastId);
  return ids.get(item)!;
}

/** Makes `item` the next state of the mark that `earlier` was. */
export function inheritIdentity<Item extends object>(item: Item, earlier: object): Item {
  ids.set(item, identityOf(earlier));
  return item;
}
