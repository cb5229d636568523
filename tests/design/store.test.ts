import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { createStore, get, set } from 'idb-keyval';
import { beforeEach, expect, test, vi } from 'vitest';
import { Library } from '../../src/game/designer/library/library.js';

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));

/** Each library is another tab. */
async function stored() {
  const library = new Library();
  const designs = await Promise.all((await library.list()).map(({ id }) => library.read(id)));
  return Object.fromEntries(designs.map(({ name, text }) => [name, text]));
}

async function oneDesign(library = new Library()) {
  const design = library.create('quay', 'blank');
  await design.save('one');
  return design;
}

test('the one design of 0.1.0 is in the list, and stays where 0.1.0 looks for it', async () => {
  const release = createStore('everstreet-designs', 'designs');
  await set('current', 'old', release);
  const library = new Library();
  await oneDesign(library);
  expect(await stored()).toEqual({ 'Autosaved design': 'old', quay: 'one' });
  expect(await library.usualId()).toBe('current');
  await (await library.open('current')).save('newer');
  expect(await get('current', release)).toBe('newer');
});

test('a new design is stored from its first change, under a name of its own, and the last change wins', async () => {
  const library = new Library();
  await oneDesign(library);
  const design = library.create('quay', 'blank');
  expect(await stored()).toEqual({ quay: 'one' });
  await Promise.all(['a', 'b', 'c'].map((text) => design.save(text)));
  expect(await stored()).toEqual({ quay: 'one', 'quay (2)': 'c' });
});

test('two tabs that change one design keep both versions, and go on saving', async () => {
  const first = await oneDesign();
  const [library, forks] = [new Library(), []];
  library.addEventListener('fork', ({ detail }) => forks.push(detail));
  const second = await library.open(first.id);
  await first.save('first');
  await second.save('second');
  await first.save('first again');
  await second.save('second again');
  expect(await stored()).toEqual({ quay: 'first again', 'quay (2)': 'second again' });
  expect(forks).toEqual(['quay (2)']);
});

test('a rename in another tab is no conflict, and a deletion there loses no later change', async () => {
  const design = await oneDesign();
  await new Library().rename(design.id, 'mole');
  await design.save('two');
  expect(await stored()).toEqual({ mole: 'two' });
  await new Library().remove(design.id);
  await design.save('three');
  expect(await stored()).toEqual({ mole: 'three' });
});

test('a design is duplicated, deleted while it is being saved, and brought back', async () => {
  const library = new Library();
  const design = await oneDesign(library);
  await library.duplicate(design.id, (text) => `${text}, changed`);
  void design.save('two');
  void design.save('three');
  await library.remove(design.id);
  expect(await stored()).toEqual({ 'quay copy': 'one, changed' });
  await library.restore(design.id);
  expect(await stored()).toEqual({ quay: 'three', 'quay copy': 'one, changed' });
});

test('without storage, a design says so and can still be opened again', async () => {
  vi.stubGlobal('indexedDB', undefined);
  const library = new Library();
  const design = await oneDesign(library);
  expect(design.trouble).toBeTruthy();
  expect((await library.open(design.id)).text).toBe('one');
  await expect(library.list()).rejects.toThrow();
  await expect(library.remove(design.id)).rejects.toThrow();
  expect(library.known).toMatchObject([{ name: 'quay' }]);
  await design.stop();
});
