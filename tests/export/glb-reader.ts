// Reads the triangles of a glb back into world metres (east, south, up), and casts rays at them.
import RBush from 'rbush';

const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3 };
const GETTERS = { 5123: ['getUint16', 2], 5125: ['getUint32', 4], 5126: ['getFloat32', 4] };

export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

export function readGlb(bytes: Buffer) {
  const textLength = bytes.readUInt32LE(12);
  const json = JSON.parse(bytes.toString('utf8', 20, 20 + textLength));
  const binary = new DataView(bytes.buffer, bytes.byteOffset + 28 + textLength);
  function read(index) {
    const { bufferView, byteOffset = 0, count, type, componentType } = json.accessors[index];
    const [get, size] = GETTERS[componentType];
    const { byteOffset: start, byteStride = size } = json.bufferViews[bufferView];
    return Array.from({ length: count }, (_, i) =>
      [0, 1, 2]
        .slice(0, COMPONENTS[type])
        .map((k) => binary[get](start + byteOffset + i * byteStride + k * size, true)),
    );
  }

  const city = json.nodes[json.scenes[0].nodes[0]];
  const [east, south] = city.extras.anchor;
  const triangles = [];
  for (const { name: chunk, translation, children = [] } of (city.children ?? []).map((node) => json.nodes[node]))
    for (const { name: mesh, primitives } of children.map((child) => json.meshes[json.nodes[child].mesh]))
      for (const { attributes, indices, material } of primitives) {
        const places = read(attributes.POSITION).map(([x, y, z]) => [
          east + translation[0] + x,
          south + translation[2] + z,
          y,
        ]);
        const normals = read(attributes.NORMAL).map(([x, y, z]) => [x, z, y]);
        const list = read(indices).flat();
        for (let i = 0; i < list.length; i += 3) {
          const own = list.slice(i, i + 3);
          const [a, b, c] = own.map((index) => places[index]);
          triangles.push({
            chunk,
            mesh,
            material: json.materials[material].name,
            corners: [a, b, c],
            normals: own.map((index) => normals[index]),
            // The front, by the winding. These axes are left-handed.
            front: cross(minus(c, a), minus(b, a)),
          });
        }
      }
  return { json, triangles };
}

const boxOf = (points) => {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { minX: Math.min(...xs), minY: Math.min(...ys), maxX: Math.max(...xs), maxY: Math.max(...ys) };
};

/** Gives the triangles that a segment meets, the nearest first, by Möller and Trumbore's method, with each widened by a share. */
export function rayCaster(triangles, slack = 1e-3) {
  const tree = new RBush().load(triangles.map((triangle) => ({ ...boxOf(triangle.corners), triangle })));
  return (from, to) => {
    const ray = minus(to, from);
    const hits = tree.search(boxOf([from, to])).flatMap(({ triangle }) => {
      const [a, b, c] = triangle.corners;
      const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(from, a)];
      const [p, q] = [cross(ray, ac), cross(offset, ab)];
      const [u, v, t] = [dot(offset, p), dot(ray, q), dot(ac, q)].map((value) => value / dot(ab, p));
      const isHit = u >= -slack && v >= -slack && u + v <= 1 + slack && t >= 0 && t <= 1;
      return isHit ? [{ ...triangle, t, height: from[2] + t * ray[2], isFront: dot(triangle.front, ray) < 0 }] : [];
    });
    return hits.sort((a, b) => a.t - b.t);
  };
}

/** Drives down each lane of some roads, and lists the places in an area with no asphalt, or with something in the way. */
export function drive(roads, lanesOf, cast, [west, north, east, south]) {
  const faults = [];
  let probes = 0;
  for (const road of roads)
    for (const { offset } of lanesOf(road))
      for (let i = 2; i < road.points.length; i += 2) {
        const [a, b] = [i - 2, i].map((at) => [road.points[at], road.points[at + 1], road.heights[at / 2]]);
        const [dx, dy, dh] = minus(b, a);
        const length = Math.hypot(dx, dy);
        const [x, y] = [a[0] - (dy * offset) / length, a[1] + (dx * offset) / length];
        const at = (t, up) => [x + t * dx, y + t * dy, a[2] + t * dh + up];
        const steps = Math.ceil(length / 4);
        for (let step = 0; step < steps; step++) {
          const t = (step + 0.5) / steps;
          const [px, py] = at(t, 0);
          if (px < west + 3 || px > east - 3 || py < north + 3 || py > south - 3) continue;
          probes++;
          const [under] = cast(at(t, 4), at(t, -1));
          const [ahead] = cast(at(step / steps, 1.5), at((step + 1) / steps, 1.5));
          const isPaved = under?.isFront && ['asphalt', 'marking'].includes(under.material);
          const found = ahead ?? under;
          if (ahead || !isPaved) faults.push(`${at(t, 0).map(Math.round)}: ${found?.mesh} ${found?.material}`);
        }
      }
  return { probes, faults };
}
