// The `tensor` method, of Chen, Esch, Wonka, Müller and Zhang: Interactive Procedural Street Modeling.
import { PROCEDURAL, RESIDENTIAL, ROAD_KINDS, TERTIARY } from '../../../core/basics/road.js';
import type { Districts } from '../../districts/districts.js';
import type { Settlements } from '../../settlements/settlement.js';
import { layAcross } from '../graph/across.js';
import { mergePieces } from '../graph/junction.js';
import { SIGHT } from '../graph/site.js';
import type { Tip } from '../graph/tip.js';
import type { Job, StreetMethod } from '../plans/method.js';
import { TENSOR_GROUND } from '../plans/plan.js';
import { drawnRoads } from './drawn-roads.js';
import type { Field } from './field.js';
import { deleteSegments, jittered } from './irregularities.js';
import { Spacing } from './spacing.js';
import { Streamlines, type LayLine } from './streamlines.js';

const AVENUE = { kind: ROAD_KINDS.indexOf('secondary'), lanes: 4 };
const MAIN_STREET = { kind: TERTIARY, lanes: 2 };
const STREET = { kind: RESIDENTIAL, lanes: 2 };

export function createTensor(seed: number, field: Field, settlements: Settlements, districts: Districts): StreetMethod {
  const { design } = field;
  function lay(job: Job): Tip[] {
    const { site, plan, level } = job;
    const refused: Tip[] = [];
    if (!plan.tensorPlots.length) return refused;
    const isOwnGround = (x: number, y: number) =>
      plan.indexAt(x, y) === TENSOR_GROUND && (level === 'local' || !districts.isOutskirts(x, y));
    const layAs = (points: readonly number[], { kind, lanes }: typeof STREET) => {
      const middle = (points.length >> 1) & ~1;
      const [x, y] = points.slice(middle);
      const style = plan.styleAt(x, y);
      const traits = { kind, lanes, flags: PROCEDURAL, layer: 0, style, copy: undefined, arm: -1 };
      refused.push(...layAcross(site, points, traits, districts.statistics(style, level, { x, y })));
    };
    const layLine: LayLine = (points, like) => {
      if (level === 'local') layAs(jittered(site, points, design.jitter, seed), STREET);
      else if (typeof like === 'number') layAs(points, like > 0 ? AVENUE : MAIN_STREET);
      else layAs(points, like.street.kind < TERTIARY ? AVENUE : MAIN_STREET);
    };

    const isInReach = (x: number, y: number) => isOwnGround(x, y) && site.territory.reaches(x, y);
    if (level === 'arterial') for (const line of drawnRoads(job, field, districts, isInReach)) layAs(line, AVENUE);
    const planned = drawnRoads(
      job,
      field,
      districts,
      (x, y) => plan.territory.depthAt(x, y) > -SIGHT && !isInReach(x, y),
    );
    const spacing = new Spacing(field, level, design.arterialSpacing, settlements);
    new Streamlines(job, field, spacing, isOwnGround, planned, layLine).fill();
    mergePieces(site);
    return refused;
  }

  return {
    lay,
    // Joining leaves short pieces where two cells' lines stopped short of each other.
    repair({ site, plan }) {
      if (plan.tensorPlots.length) mergePieces(site);
    },
    finish(job) {
      if (job.plan.tensorPlots.length)
        deleteSegments(job, design.deleted, (x, y) => districts.methodAt(x, y) === 'tensor');
    },
  };
}
