import { encode } from 'fast-png';

export const bytesOf = (text) => new TextEncoder().encode(text);

/** An island of 5 by 4 cells, in metres. */
export const ISLAND = [0, 0, 0, 0, 0, 0, 20, 300, 40, 0, 0, 10, 120.5, 0, 0, 0, 0, 0, 0, 0];
export const BOUNDS = [10, 59.98, 10.1, 60.02];

export const ascii = (header = 'xllcorner 10\nyllcorner 59.98\ndx 0.02\ndy 0.01', heights = ISLAND) =>
  `ncols 5\nnrows 4\n${header}\nNODATA_value -9999\n${heights.map((h, i) => `${h || -9999}${i % 5 === 4 ? '\n' : ' '}`).join('')}`;

export const png = (pixel, channels, depth = 8) =>
  encode({
    width: 5,
    height: 4,
    channels,
    depth,
    data: (depth === 8 ? Uint8Array : Uint16Array).from(ISLAND.flatMap(pixel)),
  });

export const terrarium = (h) => [128 + (h >> 8), h & 255, (h % 1) * 256];

export const CSV = 'name,lat,lon,population\nSørby,60.005,10.05,58949\n"Œuf, l’Est",59.995,10.03,1200\n';

export const geoJson = (features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([properties, coordinates, type = 'Point']) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });
