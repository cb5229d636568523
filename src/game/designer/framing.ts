// Brings marks into the part of the window that the panel leaves free.
import type { Style, Box } from 'everstreet';
import type { Viewpoint } from '../demo/drive/viewpoint.js';
import { outlineOf, radiusOf, type Mark, type Pair } from './model/marks.js';
import { boxRound, gapBetween } from './model/plane.js';

/** Metres. Marks this near to each other are one part of a design, which is shown whole. */
const ONE_PLACE = 6000;
/** Metres of ground that are shown round a mark, at least and at most. */
const MARGIN = { least: 150, most: 3000 };

export function boxOfMarks(marks: readonly Mark[], styles: readonly Style[]): Box {
  const corners = marks.flatMap((mark): Pair[] => {
    const margin = Math.min(Math.max(radiusOf(mark), MARGIN.least), MARGIN.most);
    const { minX, minY, maxX, maxY } = boxRound(outlineOf(mark, styles), margin);
    return [
      [minX, minY],
      [maxX, maxY],
    ];
  });
  return boxRound(corners, 0);
}

/** The marks of the place that has the most. */
export function busiestPart(marks: readonly Mark[]): Mark[] {
  return marks.reduce<Mark[]>((most, { places: [place] }) => {
    const near = marks.filter(({ places }) => gapBetween(places[0], place) <= ONE_PLACE);
    return near.length > most.length ? near : most;
  }, []);
}

/** `closest` is the greatest zoom to take, in CSS pixels to a metre. */
export function frame(viewpoint: Viewpoint, box: Box, panel: DOMRect, closest: number): void {
  const { width, height } = viewpoint.size;
  const isBeside = (width - panel.right) * height > (height - panel.bottom) * width || panel.right < width / 2;
  const [left, top] = isBeside ? [panel.right, 0] : [0, panel.bottom];
  const zoom = Math.min((width - left) / (box.maxX - box.minX), (height - top) / (box.maxY - box.minY), closest);
  viewpoint.jumpTo({ x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 }, zoom);
  viewpoint.drag(left / 2, top / 2);
}
