import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { DesignStore } from '../../src/game/designer/design-store.js';

test('an autosave overwrites neither the design of another tab nor one that is protected', async () => {
  const [first, second] = [new DesignStore(), new DesignStore()];
  await first.write('one');
  await expect(second.write('two')).rejects.toThrow(/another tab/);
  await first.write('three');
  first.protect('it is newer');
  await expect(first.write('four')).rejects.toThrow('it is newer');
  expect(await new DesignStore().read()).toBe('three');
  await second.release();
  await second.write('two');
  expect(await new DesignStore().read()).toBe('two');
});
