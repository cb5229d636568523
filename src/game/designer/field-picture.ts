import type { World } from 'everstreet';
import type { Viewpoint } from '../demo/drive/viewpoint.js';
import type { Overlay } from './overlay.js';

/** CSS pixels between two crosses, at least, and along each arm of one. */
const SPACING = 24;
const ARM = 7;
/** Milliseconds of a frame that go to reading the field. The rest of it fills in over the next frames. */
const BUDGET_MS = 6;
const MOST_REMEMBERED = 40_000;

/** The tensor field, as crosses on a lattice of the world. */
export class FieldPicture {
  isComplete = true;
  private world?: World;
  private readonly headings = new Map<string, number | undefined>();

  draw(pen: CanvasRenderingContext2D, overlay: Overlay, { x, y, zoom, size }: Viewpoint, world: World): void {
    const { headings } = this;
    if (world !== this.world || headings.size > MOST_REMEMBERED) headings.clear();
    [this.world, this.isComplete] = [world, true];
    const step = 2 ** Math.ceil(Math.log2(SPACING / zoom));
    const [across, down] = [size.width / 2 / zoom, size.height / 2 / zoom];
    const deadline = performance.now() + BUDGET_MS;
    pen.beginPath();
    for (let v = Math.ceil((y - down) / step) * step; v < y + down; v += step)
      for (let u = Math.ceil((x - across) / step) * step; u < x + across; u += step) {
        const key = `${u} ${v}`;
        if (!headings.has(key) && (this.isComplete &&= performance.now() < deadline))
          headings.set(key, world.fieldAt(u, v));
        const heading = headings.get(key);
        if (heading === undefined) continue;
        const [[left, top], dx, dy] = [overlay.toScreen([u, v]), ARM * Math.cos(heading), ARM * Math.sin(heading)];
        pen.moveTo(left - dx, top - dy);
        pen.lineTo(left + dx, top + dy);
        pen.moveTo(left + dy, top - dx);
        pen.lineTo(left - dy, top + dx);
      }
    Object.assign(pen, { strokeStyle: '#0f62feaa', lineWidth: 1.4 });
    pen.stroke();
  }
}
