import { validateBytes } from 'gltf-validator';
import { expect, it } from 'vitest';
import { dot, readGlb } from './glb-reader.js';
import { bytesOf, valley } from './support.js';

it('writes a street that the Khronos validator accepts, with every triangle facing the way of its normals', async () => {
  const bytes = await bytesOf(valley, { area: [0, 0, 120, 120], format: 'glb' });
  const { issues } = await validateBytes(new Uint8Array(bytes));
  expect(issues.messages.filter(({ code }) => code !== 'UNUSED_OBJECT')).toEqual([]);
  const { json, triangles } = readGlb(bytes);
  expect(json.meshes.map(({ name }) => name)).toEqual(expect.arrayContaining(['terrain', 'roads', 'buildings']));
  expect(triangles.filter(({ normals, front }) => normals.some((normal) => dot(normal, front) <= 0))).toEqual([]);
});
