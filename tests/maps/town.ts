// A small made-up town, as OpenStreetMap elements.

export const METRES_PER_DEGREE = 111_195;

/** Builds elements from shapes in metres, x east and y north of a place. Points at one place share a node. */
export function osmBuilder({ lon = 10, lat = 45 } = {}) {
  const [nodes, ways, relations] = [new Map(), [], []];
  const degrees = (x, y) => {
    const east = lon + x / METRES_PER_DEGREE / Math.cos((lat * Math.PI) / 180);
    return [east > 180 ? east - 360 : east, lat + y / METRES_PER_DEGREE].map((value) => Number(value.toFixed(7)));
  };
  const nodeAt = ([x, y]) => {
    const [lon, lat] = degrees(x, y);
    if (!nodes.has(`${x},${y}`)) nodes.set(`${x},${y}`, { id: nodes.size + 1, lon, lat });
    return nodes.get(`${x},${y}`);
  };
  const way = (tags, ...points) => ways[ways.push({ id: ways.length + 1, tags, nodes: points.map(nodeAt) }) - 1];
  return {
    way,
    /** West, south, east, north. */
    box: (x0, y0, x1, y1) => [...degrees(x0, y0), ...degrees(x1, y1)],
    relation: (tags, members) => relations.push({ id: relations.length + 1, tags, members }),
    build: (bounds?) => ({ nodes: [...nodes.values()], ways, relations, bounds }),
  };
}

export const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];

const BLOCK_METRES = 100;

/** Drivable kilometres in a `town` of so many blocks a side. */
export const townKm = (blocks = 6) => (2 * (blocks + 1) * blocks * BLOCK_METRES) / 1000;

/** A grid from 0, 0 with a main road every fifth street, a one-way street, a footpath, a park, a pond and a house. */
export function town({ blocks = 6, ...place }: { blocks?: number; lon?: number; lat?: number } = {}) {
  const osm = osmBuilder(place);
  const steps = Array.from({ length: blocks + 1 }, (_, i) => i * BLOCK_METRES);
  steps.forEach((at, i) => {
    const tags = i % 5 === 0 ? { highway: 'secondary', lanes: '4' } : { highway: 'residential', name: 'Rue <é> & Co' };
    osm.way(tags, ...steps.map((x) => [x, at]));
    osm.way(i === 2 ? { ...tags, oneway: 'yes' } : tags, ...steps.map((y) => [at, y]));
  });
  osm.way({ highway: 'footway' }, [0, 0], [100, 100]);
  osm.way({ leisure: 'park' }, ...square(110, 110, 80));
  osm.way({ natural: 'water' }, ...square(210, 210, 80));
  osm.way({ building: 'house' }, ...square(10, 10, 20));
  return { ...osm.build(), box: osm.box };
}
