import { chunkBuildings, createWorld, crossSection, exportArea } from 'everstreet';
import { validateBytes } from 'gltf-validator';
import { expect, it } from 'vitest';
import { middleOf } from '../../src/engine/core/geometry/convex.js';
import { dot, drive, minus, rayCaster, readGlb } from './glb-reader.js';
import { bytesOf, NAME, roadsUnder, valley } from './support.js';

const area = [-200, -400, 2040, 400];
const bytes = await bytesOf(valley, { area, format: 'glb' });
const { json, triangles } = readGlb(bytes);
const cast = rayCaster(triangles);
const of = (mesh) => triangles.filter((triangle) => triangle.mesh === mesh);

async function expectValid(glb) {
  const { issues } = await validateBytes(new Uint8Array(glb));
  expect(issues.messages.filter(({ code }) => code !== 'UNUSED_OBJECT')).toEqual([]);
}

it('passes the Khronos validator, with every kind of thing in it and a name as text', async () => {
  await expectValid(bytes);
  expect(json.meshes.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['terrain', 'water', 'roads', 'bridges', 'tunnels', 'buildings', 'trees', 'lamps']),
  );
  expect(json.nodes.find(({ extras }) => extras?.place).name).toBe(NAME);
});

it('is valid with nothing in it', async () => {
  await expectValid(await bytesOf(valley, { area: [1790, 0, 1810, 20], format: 'glb', layers: ['buildings'] }));
});

it('winds every triangle to face the way of its normals, and the ground and the water upwards', () => {
  expect(triangles.filter(({ normals, front }) => normals.some((normal) => dot(normal, front) <= 0))).toEqual([]);
  expect([...of('terrain'), ...of('water')].filter(({ front }) => front[2] < 0)).toEqual([]);
});

it.each(['buildings', 'trees', 'lamps'])('shows only the outside of %s to a ray from afar', (mesh) => {
  const own = of(mesh);
  // With slack, a ray that passes just outside an edge would meet the back of the face beyond it.
  const castAtOwn = rayCaster(own, 0);
  const firstHits = own
    .filter((_, i) => i % Math.ceil(own.length / 300) === 0)
    .flatMap(({ corners: [a, b, c] }, i) => {
      const middle = a.map((value, axis) => (value + b[axis] + c[axis]) / 3);
      const way = [30 * Math.cos(i), 30 * Math.sin(i), -150];
      return castAtOwn(
        minus(middle, way),
        middle.map((value, axis) => value + way[axis] / 100),
      ).slice(0, 1);
    });
  expect(firstHits.length).toBeGreaterThan(200);
  expect(firstHits.filter(({ isFront }) => !isFront)).toEqual([]);
});

it('stands each building on the ground, with its roof over its eaves', () => {
  const buildings = chunkBuildings(valley.chunk(0, 0)).filter(({ footprint }) =>
    footprint.every((at) => at > 0 && at < 400),
  );
  expect(buildings.length).toBeGreaterThan(20);
  for (const { footprint, base, height, roof } of buildings) {
    const [x, y] = [0, 1].map((axis) => (footprint[axis] + footprint[axis + 2] + footprint[axis + 4]) / 3);
    const hits = cast([x, y, 500], [x, y, -50]).filter(({ mesh }) => mesh !== 'trees');
    expect([hits[0].material, hits.at(-1).material]).toEqual(['roof', 'wall']);
    if (roof === 'flat') expect(hits[0].height).toBeCloseTo(base + height, 2);
    else expect(hits[0].height).toBeGreaterThan(base + height);
  }
});

it("closes an example's own buildings, whatever the shape of their pieces", async () => {
  const world = await createWorld({ seed: 'real 3', flat: true, method: 'tiles', styles: ['superblocks'] });
  const glb = await bytesOf(world, { area: [-512, -512, 0, 0], format: 'glb', layers: ['buildings'] });
  await expectValid(glb);
  const castAtReal = rayCaster(readGlb(glb).triangles);
  const pieces = chunkBuildings(world.chunk(-1, -1)).filter(({ footprint }) =>
    footprint.every((at) => at > -512 && at < 0),
  );
  const oddRoofs = pieces.filter(({ footprint }) => footprint.length !== 8).map(({ roof }) => roof);
  expect(new Set(oddRoofs)).toEqual(new Set(['flat', 'gabled', 'hipped']));
  for (const { footprint } of pieces) {
    const middle = middleOf(footprint);
    for (let i = 0; i < footprint.length; i += 2) {
      const [x, y] = [0.8 * footprint[i] + 0.2 * middle.x, 0.8 * footprint[i + 1] + 0.2 * middle.y];
      const hits = castAtReal([x, y, 500], [x, y, -50]);
      expect(hits[0]).toMatchObject({ material: 'roof', isFront: true });
      expect(hits.at(-1)).toMatchObject({ material: 'wall', isFront: false });
    }
  }
});

it('can be driven along every lane, through the tunnel and over the bridge, with nothing in the way', () => {
  const roads = roadsUnder(valley, area);
  expect(new Set(roads.map(({ layer }) => Math.sign(layer)))).toEqual(new Set([-1, 0, 1]));
  const lanesOf = (road) => crossSection(road, 'right').filter(({ kind }) => kind === 'car');
  const { probes, faults } = drive(roads, lanesOf, cast, area);
  expect(probes).toBeGreaterThan(2000);
  // On the inside of a sharp corner, a lane that runs straight to the middle of the junction clips the kerb.
  expect(faults.filter((fault) => !fault.endsWith('roads pavement'))).toEqual([]);
  expect(faults.length).toBeLessThan(probes / 500);
});

it('covers just the area with ground, which meets itself at the borders of chunks', () => {
  const land = [...of('terrain'), ...of('water')];
  const covered = land.reduce((sum, { front }) => sum + front[2] / 2, 0);
  // The mouths of the tunnel are holes.
  expect(covered / (2240 * 800)).toSatisfy((share) => share > 0.999 && share < 1);
  const heights = new Map();
  for (const { corners } of of('terrain'))
    for (const [x, y, h] of corners)
      if ((x === 0 || y === 0) && x < 800 && x % 8 === 0 && y % 8 === 0)
        heights.set(`${x},${y}`, [...(heights.get(`${x},${y}`) ?? []), h]);
  expect(heights.size).toBeGreaterThan(200);
  expect([...heights].filter(([, found]) => Math.max(...found) - Math.min(...found) > 0.002)).toEqual([]);
});

it('streams the same bytes when its start can be rewritten, and is centred on its origin far out', async () => {
  const world = await createWorld({ seed: 'far', flat: true, styles: ['downtown'] });
  const options = { area: [1e8 + 200, 0, 1e8 + 400, 100], format: 'glb', layers: ['roads'] };
  const parts = [];
  let progress = 0;
  const rewriteStart = (start) => parts[0].set(start);
  for await (const part of exportArea(world, { ...options, rewriteStart, onProgress: (share) => (progress = share) }))
    if (parts.push(part) === 1) expect(progress).toBe(0);
  const whole = await bytesOf(world, options);
  expect(whole.equals(Buffer.concat(parts))).toBe(true);
  const far = readGlb(whole).json;
  expect(far.nodes.at(-1).extras.anchor).toEqual([1e8 + 300, 50]);
  expect(new Set(far.meshes.map(({ name }) => name))).toEqual(new Set(['roads']));
});
