import { byId, setText } from '../page/dom.js';
import type { Turn } from './course.js';
import type { Deliveries } from './deliveries.js';

const ARROWS: Record<Turn['way'], string> = { left: '←', right: '→', straight: '↑', back: '↓' };
/** Milliseconds for which the card lights up on a delivery. */
const CHEER_MS = 1200;

const distance = (metres: number) =>
  metres < 995 ? `${Math.max(Math.round(metres / 10), 1) * 10} m` : `${(metres / 1000).toFixed(1)} km`;

/** The card that says where to go. */
export class JobCard {
  private readonly card = byId('job');
  private readonly address = byId('job-address');
  private readonly details = byId('job-details');
  private readonly turn = byId('job-turn');
  private readonly count = byId('job-count');
  private delivered = 0;

  update(deliveries: Deliveries | undefined): void {
    if (this.card.hidden !== !deliveries) this.card.hidden = !deliveries;
    if (!deliveries) return;
    const { destination, course, delivered, foundNone } = deliveries;
    const address = destination?.address;
    const waiting = foundNone ? 'No deliveries here: try a town' : 'Finding a delivery…';
    setText(this.address, address ? `${address.number} ${address.street}` : waiting);
    setText(this.details, [address?.district, course && distance(course.left)].filter(Boolean).join(' · '));
    setText(this.turn, destination ? directions(deliveries) : '');
    setText(this.count, String(delivered));
    if (delivered > this.delivered) this.card.animate([{ background: '#2e8b57' }, {}], CHEER_MS);
    this.delivered = delivered;
  }
}

function directions({ course, busy }: Deliveries): string {
  if (!course) return busy ? 'Finding the way…' : 'Get back to a road';
  const turn = course.nextTurn();
  return turn ? `${ARROWS[turn.way]} ${distance(turn.metres)} · ${turn.onto}` : 'Slow down in the ring';
}
