import type { Point } from '../basics/plane.js';
import type { Viewpoint } from './viewpoint.js';

/** Pixels of scrolling that double the zoom. A pinch on a touchpad arrives as a much shorter scroll. */
const SCROLL_TO_DOUBLE = 260;
const PINCH_TO_DOUBLE = 70;
/** Pixels in a line of scrolling, for browsers that count in lines. */
const LINE_PIXELS = 32;
/** CSS pixels that a pointer must move before a click becomes a drag. A thumb is less steady than a mouse. */
const DRAG_THRESHOLD = { mouse: 4, touch: 10 };
/** CSS pixels that the first finger of a pinch may slide before the second lands. */
const PINCH_SLIDE = 48;
/** Milliseconds and CSS pixels within which a press is the second of a double click. */
const DOUBLE_CLICK = { ms: 400, pixels: 16 };

const gap = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * Drag to pan, with any button; scroll or pinch to zoom. `onTap` hears of a click or a tap, with its place in the world
 * and in the window.
 */
export function listenToGestures(
  surface: HTMLElement,
  viewpoint: Viewpoint,
  onTap: (place: Point, pixel: Point) => void,
): void {
  /** From the first pointer down to the last one up. */
  let gesture = { from: { x: 0, y: 0 }, isTap: false, isDrag: false, isPinch: false, wasFollowing: false };
  const pointers = new Map<number, Point>();
  const fromMiddle = (x: number, y: number) => ({ x: x - surface.clientWidth / 2, y: y - surface.clientHeight / 2 });
  // Anywhere on the page, since the first click may have closed a dialog that lay over the surface.
  let released = { x: 0, y: 0, time: -Infinity };
  addEventListener('pointerup', ({ clientX: x, clientY: y, timeStamp: time }) => (released = { x, y, time }));

  surface.onpointerdown = ({ pointerId, clientX: x, clientY: y, button, timeStamp }) => {
    const from = { x, y };
    const [first] = pointers.values();
    if (first) {
      if (gesture.wasFollowing && gap(first, gesture.from) < PINCH_SLIDE) viewpoint.resume();
      Object.assign(gesture, { isTap: false, isPinch: true });
    } else {
      const isSecond = timeStamp - released.time < DOUBLE_CLICK.ms && gap(from, released) < DOUBLE_CLICK.pixels;
      const isTap = button === 0 && !isSecond;
      gesture = { from, isTap, isDrag: false, isPinch: false, wasFollowing: viewpoint.following };
    }
    surface.setPointerCapture(pointerId);
    pointers.set(pointerId, from);
  };
  surface.onpointerup = ({ pointerId, clientX: x, clientY: y }) => {
    if (gesture.isTap && pointers.has(pointerId)) onTap(viewpoint.under(fromMiddle(x, y)), { x, y });
  };
  surface.onlostpointercapture = ({ pointerId }) => pointers.delete(pointerId);
  surface.onpointermove = ({ pointerId, pointerType, clientX: x, clientY: y }) => {
    const last = pointers.get(pointerId);
    if (!last) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    if (other) {
      const spread = gap({ x, y }, other) / gap(last, other);
      if (spread > 0 && spread < Infinity) viewpoint.zoomBy(spread, fromMiddle((x + other.x) / 2, (y + other.y) / 2));
    } else if (!(gesture.isPinch && viewpoint.following)) {
      // The fingers of a pinch never lift together, and the last one must not drag the view off the car.
      if (!gesture.isDrag && gap({ x, y }, last) < DRAG_THRESHOLD[pointerType === 'mouse' ? 'mouse' : 'touch']) return;
      Object.assign(gesture, { isTap: false, isDrag: true });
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
