import type { Turn } from './course.js';
import { STRAY_METRES, type Deliveries } from './deliveries.js';

const ARROWS: Record<Turn['way'], string> = {
  left: '←',
  right: '→',
  straight: '↑',
  back: '↓',
  'exit left': '↖',
  'exit right': '↗',
};
/** Metres from the ring at which the driver is told to brake: over two seconds ahead, at top speed. */
const BRAKING_METRES = 100;
/** Metres from the route within which the way that the car faces along it means something. A new route comes by then. */
const BESIDE_ROUTE = 3 * STRAY_METRES;

export const roughly = (metres: number): string =>
  metres < 995 ? `${Math.max(Math.round(metres / 10), 1) * 10} m` : `${(metres / 1000).toFixed(1)} km`;

const wordsFor = ({ way, onto }: Turn) =>
  way === 'back' ? 'Turn round' : way.startsWith('exit') ? 'Take the exit' : onto;

/** What the driver should do next to reach the destination. */
export function directions({ course, busy }: Pick<Deliveries, 'course' | 'busy'>): string {
  if (!course) return busy ? 'Finding the way…' : 'Get back to a road';
  if (course.isAgainst && course.gap < BESIDE_ROUTE) return `${ARROWS.back} Turn round`;
  if (course.gap > STRAY_METRES) return 'Get back to the route';
  const turn = course.nextTurn();
  if (turn) return `${ARROWS[turn.way]} ${roughly(turn.metres)} · ${wordsFor(turn)}`;
  return course.left > BRAKING_METRES
    ? `${ARROWS.straight} ${roughly(course.left)} · Keep on to the ring`
    : 'Slow down in the ring';
}
