import { clamp, hypot, mix } from '../../../core/geometry/math.js';
import type { Level } from '../../../core/style/example.js';
import type { Settlements } from '../../settlements/settlement.js';
import { HUB, type Element } from './element.js';
import type { Field } from './field.js';

/** Below this density streets lie ever further apart, up to so many times as far at the edge of town. */
const THINNING = { density: 0.25, most: 2.4 };
/** Main roads that run in to a radial element's hub. */
export const SPOKES = 8;

/** How far apart the streets of one level lie. */
export class Spacing {
  constructor(
    private readonly field: Field,
    private readonly level: Level,
    private readonly arterialSpacing: number,
    private readonly settlements: Settlements,
  ) {}

  /** Metres between an element's own lines of one family. Arterials take the place of every so many local streets. */
  of({ spacing }: Element, family: number): number {
    const every = this.level === 'local' ? 1 : Math.max(2, Math.round(this.arterialSpacing / spacing[family]));
    return every * spacing[family];
  }

  /** Metres between the streets that run in a direction at a point. */
  at(x: number, y: number, dx: number, dy: number): number {
    const family = this.field.familyAt(x, y, dx, dy);
    const { element } = this.field.basisAt(x, y);
    const metres = this.of(element, family);
    if (this.level === 'local')
      return metres * mix(THINNING.most, 1, clamp(this.settlements.densityAt(x, y) / THINNING.density, 0, 1));
    // Main roads close in on a hub, and run round it.
    const radius = hypot(x - element.x, y - element.y);
    const isAtHub = element.kind === 'radial' && (family === 1 || radius < 1.5 * HUB);
    return isAtHub ? Math.min(metres, (2 * Math.PI * radius) / SPOKES) : metres;
  }
}
