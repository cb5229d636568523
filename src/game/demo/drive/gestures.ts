import type { Point } from '../plane.js';
import type { Viewpoint } from './viewpoint.js';

/** Pixels of scrolling that double the zoom. A pinch on a touchpad arrives as a much shorter scroll. */
const SCROLL_TO_DOUBLE = 260;
const PINCH_TO_DOUBLE = 70;
/** Pixels in a line of scrolling, for browsers that count in lines. */
const LINE_PIXELS = 32;
/** CSS pixels that a pointer must move before a click becomes a drag. */
const DRAG_THRESHOLD = 4;

/** Drag to pan, with any button; scroll or pinch to zoom. `onTap` hears of a click or a tap, with its place in the world. */
export function listenToGestures(surface: HTMLElement, viewpoint: Viewpoint, onTap: (place: Point) => void): void {
  let isTap = false;
  const pointers = new Map<number, Point>();
  const fromMiddle = (x: number, y: number) => ({ x: x - surface.clientWidth / 2, y: y - surface.clientHeight / 2 });

  surface.onpointerdown = ({ pointerId, clientX, clientY, button }) => {
    isTap = pointers.size === 0 && button === 0;
    surface.setPointerCapture(pointerId);
    pointers.set(pointerId, { x: clientX, y: clientY });
  };
  surface.onpointerup = ({ pointerId, clientX, clientY }) => {
    if (isTap && pointers.has(pointerId)) onTap(viewpoint.under(fromMiddle(clientX, clientY)));
  };
  surface.onlostpointercapture = ({ pointerId }) => pointers.delete(pointerId);
  surface.onpointermove = ({ pointerId, clientX: x, clientY: y }) => {
    const last = pointers.get(pointerId);
    if (!last) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    if (other) {
      const spread = Math.hypot(x - other.x, y - other.y) / Math.hypot(last.x - other.x, last.y - other.y);
      if (spread > 0 && spread < Infinity) viewpoint.zoomBy(spread, fromMiddle((x + other.x) / 2, (y + other.y) / 2));
    } else {
      if (isTap && Math.hypot(x - last.x, y - last.y) < DRAG_THRESHOLD) return;
      isTap = false;
      viewpoint.drag(x - last.x, y - last.y);
    }
    pointers.set(pointerId, { x, y });
  };

  surface.oncontextmenu = (event) => event.preventDefault();

  const scroll = (event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
    const doublings = -pixels / (event.ctrlKey ? PINCH_TO_DOUBLE : SCROLL_TO_DOUBLE);
    viewpoint.zoomBy(2 ** doublings, fromMiddle(event.clientX, event.clientY));
  };
  surface.addEventListener('wheel', scroll, { passive: false });
}
