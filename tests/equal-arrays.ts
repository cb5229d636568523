import { expect } from 'vitest';

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) => Buffer.from(buffer, byteOffset, byteLength);

// Vitest walks typed arrays with iterators, which takes longer than generating the chunk that holds them.
// Arrays whose bytes differ are left to it.
expect.addEqualityTesters([
  (a, b) =>
    (ArrayBuffer.isView(a) &&
      ArrayBuffer.isView(b) &&
      a.constructor === b.constructor &&
      bytesOf(a).equals(bytesOf(b))) ||
    undefined,
]);
