const METRES_PER_DEGREE = 111_320;

/** A made-up town on the equator as OSM XML: a wavy grid of 100 m blocks, with every fifth street an avenue. */
export function townXml(metres = 2000) {
  const count = metres / 100 + 1;
  const steps = Array.from({ length: count }, (_, i) => i);
  const id = (column: number, row: number) => 1 + row * count + column;
  const nodes = steps.flatMap((row) =>
    steps.map((column) => {
      const lon = (column * 100 + 25 * Math.sin(row / 3)) / METRES_PER_DEGREE;
      const lat = (row * 100 + 20 * Math.sin(column / 2.5)) / METRES_PER_DEGREE;
      return `<node id="${id(column, row)}" lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"/>`;
    }),
  );
  const ways = steps.flatMap((line) =>
    [steps.map((i) => id(i, line)), steps.map((i) => id(line, i))].map((refs, direction) => {
      const highway = line % 5 === 2 ? 'secondary' : 'residential';
      const members = refs.map((ref) => `<nd ref="${ref}"/>`).join('');
      return `<way id="${1 + 2 * line + direction}">${members}<tag k="highway" v="${highway}"/></way>`;
    }),
  );
  return ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">', ...nodes, ...ways, '</osm>'].join('\n');
}
