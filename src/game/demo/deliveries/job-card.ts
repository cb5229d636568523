import { byId, setText } from '../basics/dom.js';
import type { Deliveries } from './deliveries.js';
import { directions, roughly } from './directions.js';

/** Milliseconds for which the card lights up on a delivery. */
const CHEER_MS = 1200;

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
    setText(this.details, [address?.district, course && roughly(course.left)].filter(Boolean).join(' · '));
    setText(this.turn, destination ? directions(deliveries) : '');
    setText(this.count, String(delivered));
    if (delivered > this.delivered) this.card.animate([{ background: '#2e8b57' }, {}], CHEER_MS);
    this.delivered = delivered;
  }
}
