// Gives generator 2, which was written before layers were declared, the shape of a `Generator`. The freeze script puts
// this in src/engine of that generator's last commit, so its imports are that commit's.
import { ChunkKeys } from './design/chunk-keys.js';
import { identityOf } from './land/host-land.js';
import { courseOf } from './names/course.js';
import { streetName } from './names/names.js';
import { Revisions } from './revisions.js';
import { DIVIDED, ONE_WAY, RAMP, ROAD_KINDS } from './road.js';

export { InputError } from './errors.js';
export const version = 2;

const edgesOf = ({ minX, minY, maxX, maxY }) => [minX, minY, maxX, maxY] as const;

export function createGenerator(recipe, { land, previous } = {}) {
  const revisions = previous?.revisions ?? new Revisions();
  const generator = revisions.open(recipe, land);
  const { settlements, highways } = generator;
  // Any stroke of density changes how a metropolis is cleaned everywhere, which this generator's own keys left out.
  const hasEdge = recipe.preset === 'metropolis' && recipe.paint.some(({ kind }) => kind === 'density');
  const keys = new ChunkKeys(recipe, (land ? identityOf(land) : '') + (hasEdge ? ' with an edge' : ''));
  return {
    revisions,
    key: `${version}-${keys.all}`,
    land: generator.land,
    settlements: {
      within: (box, least) => settlements.within(...edgesOf(box), least),
      nearest: settlements.nearest,
      densityAt: settlements.densityAt,
    },
    highways: { overview: (box, least) => highways.overview(...edgesOf(box), least) },
    highwayRoads: (box) =>
      highways.streetsIn(...edgesOf(box)).map((street) => ({
        points: street.points,
        layer: street.layer,
        kind: ROAD_KINDS[street.kind],
        lanes: street.lanes,
        oneWay: (street.flags & ONE_WAY) !== 0,
        divided: (street.flags & DIVIDED) !== 0,
        ramp: (street.flags & RAMP) !== 0,
        name: streetName(courseOf(street)),
      })),
    chunk: generator.chunk,
    roads: generator.roads,
    chunkKey: (x, y) => `${version}-${keys.of(x, y)}`,
    witness: generator.witness,
    unappliedEdits: generator.unappliedEdits,
    fieldAt: generator.fieldAt,
  };
}
