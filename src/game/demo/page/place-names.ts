import type { Settlement } from 'everstreet';
import { byId, element, setText } from '../basics/dom.js';
import type { Point } from '../basics/plane.js';
import type { Gazetteer } from '../places/gazetteer.js';
import { LABELS, layLabels } from '../places/lay-labels.js';
import type { DriveScene } from '../scene/drive-scene.js';

/** CSS pixels beyond the window from which a name can still reach into it. */
const OVERHANG = 80;
/** CSS pixels by which a click may miss a name. The settlement's own dot, just above, is within them. */
const NEAR_MISS = 10;

/** The names of settlements on the map, and that of the nearest on the dashboard. */
export class PlaceNames {
  private readonly map = byId('labels');
  private readonly nearest = byId('nearest');
  private labels = new Map<Settlement, HTMLElement>();

  constructor(private readonly scene: DriveScene) {}

  update(): void {
    const { gazetteer } = this.scene;
    if (!gazetteer) return;
    this.showNearest(gazetteer);
    this.showLabels(gazetteer);
  }

  /** The settlement whose name stands at a point of the window, in CSS pixels. */
  at({ x, y }: Point): Settlement | undefined {
    const misses = [...this.labels].map(([settlement, label]) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      return { settlement, miss: Math.max(left - x, x - right, top - y, y - bottom) };
    });
    return misses.filter(({ miss }) => miss <= NEAR_MISS).sort((a, b) => a.miss - b.miss)[0]?.settlement;
  }

  private showNearest(gazetteer: Gazetteer): void {
    const found = gazetteer.nearest(this.scene.car.x, this.scene.car.y);
    if (!found) return setText(this.nearest, '');
    const { name, radius } = found.settlement;
    setText(this.nearest, found.distance < radius ? name : `${name}, ${(found.distance / 1000).toFixed(1)} km`);
  }

  private showLabels(gazetteer: Gazetteer): void {
    const { viewpoint } = this.scene;
    const { x, y, zoom, size } = viewpoint;
    const [across, down] = [size.width, size.height].map((pixels) => (pixels / 2 + OVERHANG) / zoom);
    const inView = gazetteer.within({ minX: x - across, minY: y - down, maxX: x + across, maxY: y + down });
    const before = this.labels;
    this.labels = new Map();
    for (const { settlement, x, y } of layLabels(inView, viewpoint)) {
      let label = before.get(settlement);
      if (!label) {
        label = this.map.appendChild(element('span', { className: settlement.size }, settlement.name));
        label.style.fontSize = `${LABELS[settlement.size].type}px`;
      }
      before.delete(settlement);
      this.labels.set(settlement, label);
      label.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    }
    for (const label of before.values()) label.remove();
  }
}
