// Strokes of water, flat land, mountain, height and park, laid over any land in their order.
import { fold, noise } from '../../core/basics/random.js';
import { padded } from '../../core/geometry/box.js';
import { clamp, mix } from '../../core/geometry/math.js';
import { Noise, ramp } from '../../core/geometry/noise.js';
import { checkPile, marksNear, Shape } from '../../core/geometry/shape.js';
import type { Paint } from '../../core/recipe/design.js';
import { Cover, SHORE_RANGE, type Land } from './land.js';

/** A painted edge wanders by this share of its radius, up to so many metres, over this many. */
const WOBBLE = { share: 0.16, most: 45, length: 310 };
/** Metres outside water and flat land over which the ground comes back to its own height. */
const SKIRT = 380;
/** Metres from a shore over which painted heights set in, so that no water is tilted. */
const STRAND = { flat: 50, hill: 350 };
/** Metres above the sea that flat land lies at, at least. */
const LOWEST_FLAT = 2;
/** Metres between a mountain's ridges, as a share of its radius, and the share of its height that they carve. */
const RIDGES = { length: 0.55, depth: 0.45 };
/** Metres beyond a stroke's edge within which it changes the land. */
export const PAINT_REACH = Math.max(SHORE_RANGE, SKIRT) + WOBBLE.most;

export const shapesGround = ({ kind }: Paint): boolean => kind !== 'park' && kind !== 'density';

function strokesOf(paint: readonly Paint[], seed: number) {
  const wobbles = new Noise(seed, WOBBLE.length);
  const strokes = paint.map((stroke) => {
    const shape = new Shape(stroke.points, stroke.radius, stroke.filled);
    const wobble = Math.min(WOBBLE.most, WOBBLE.share * stroke.radius);
    const reach = WOBBLE.most + 1 + ('amount' in stroke || stroke.kind === 'park' ? 0 : SHORE_RANGE);
    const depthAt = (x: number, y: number) =>
      shape.depthAt(x, y, reach, 'amount' in stroke ? Infinity : reach) + wobble * wobbles.at(x, y);
    return { stroke, shape, depthAt, bounds: padded(shape.bounds, PAINT_REACH), level: NaN };
  });
  checkPile(
    strokes.map(({ shape }) => shape),
    'paint',
  );
  return strokes;
}

/** Water lies as low as any ground under its stroke, so it meets the sea or a lake level. Flat land lies at the mean. */
function naturalLevel(land: Land, { kind, points }: Paint): number {
  const heights = points.map(([x, y]) => land.heightAt(x, y));
  if (kind === 'water') return Math.min(...heights);
  return Math.max(LOWEST_FLAT, heights.reduce((sum, height) => sum + height) / heights.length);
}

/** From 1 on a crest down to 0. */
function ridges(seed: number, x: number, y: number): number {
  const crest = (octave: number) => 1 - Math.abs(noise(fold(seed, octave), x * octave, y * octave));
  return 0.68 * crest(1) + 0.32 * crest(3);
}

const shoreAfter = ({ kind }: Paint, depth: number, shore: number) =>
  clamp(kind === 'water' ? Math.min(shore, -depth) : Math.max(shore, depth), -SHORE_RANGE, SHORE_RANGE);

/** The land with its painted water and heights. */
export function withGround(land: Land, paint: readonly Paint[], seed: number): Land {
  const strokes = strokesOf(paint, seed);
  if (!strokes.length) return land;
  const near = marksNear(strokes);
  const shoresNear = marksNear(strokes.filter(({ stroke }) => stroke.kind === 'water' || stroke.kind === 'flat'));
  const last = { x: NaN, y: NaN, height: 0, isCleared: false, isWooded: false };

  function measure(x: number, y: number) {
    if (x === last.x && y === last.y) return last;
    let [height, shore, isCleared, isWooded] = [land.heightAt(x, y), land.shoreAt(x, y), false, false];
    for (const painted of near(x, y)) {
      const { stroke } = painted;
      const depth = painted.depthAt(x, y);
      if ('amount' in stroke) {
        if (depth <= 0) continue;
        const rise = ramp(0, stroke.radius, depth) * ramp(0, STRAND.hill, shore);
        const length = RIDGES.length * stroke.radius;
        const relief = stroke.kind === 'mountain' ? mix(1 - RIDGES.depth, 1, ridges(seed, x / length, y / length)) : 1;
        height += stroke.amount * rise * relief;
        isWooded ||= stroke.kind === 'mountain' && rise > 0.2 && relief < 0.9;
      } else if (stroke.kind !== 'park' && depth > -SHORE_RANGE) {
        if (Number.isNaN(painted.level)) painted.level = stroke.level ?? naturalLevel(land, stroke);
        const kept = shore;
        shore = shoreAfter(stroke, depth, shore);
        const hold =
          stroke.kind === 'water'
            ? Math.max(ramp(-STRAND.flat, 0, depth), ramp(0, STRAND.flat, kept))
            : ramp(0, STRAND.flat, shore);
        height = mix(height, painted.level, ramp(-SKIRT, 0, depth) * hold);
        if (depth > 0) [isCleared, isWooded] = [true, false];
      }
    }
    return Object.assign(last, { x, y, height, isCleared, isWooded });
  }

  return {
    heightAt: (x, y) => (near(x, y).length ? measure(x, y).height : land.heightAt(x, y)),
    shoreAt(x, y) {
      let shore = land.shoreAt(x, y);
      for (const { stroke, depthAt } of shoresNear(x, y)) {
        const depth = depthAt(x, y);
        if (depth > -SHORE_RANGE) shore = shoreAfter(stroke, depth, shore);
      }
      return shore;
    },
    isCommon: (x, y) => !!land.isCommon?.(x, y) && !measure(x, y).isCleared && !last.isWooded,
    coverAt(x, y, wild) {
      if (!near(x, y).length) return land.coverAt(x, y, wild);
      const { isCleared, isWooded } = measure(x, y);
      if (isWooded) return Cover.Forest;
      const cover = land.coverAt(x, y, wild || isCleared);
      return isCleared && cover === Cover.Forest ? Cover.Open : cover;
    },
  };
}

/** The land with its painted parks. `paint` holds those, and the flat land that may cover them. */
export function withParks(land: Land, paint: readonly Paint[], seed: number): Land {
  if (!paint.some(({ kind }) => kind === 'park')) return land;
  const near = marksNear(strokesOf(paint, seed));
  return {
    heightAt: (x, y) => land.heightAt(x, y),
    shoreAt: (x, y) => land.shoreAt(x, y),
    coverAt(x, y, wild) {
      const top = near(x, y).findLast(({ depthAt }) => depthAt(x, y) > 0);
      return top?.stroke.kind === 'park' && land.shoreAt(x, y) >= 0 ? Cover.Park : land.coverAt(x, y, wild);
    },
  };
}
