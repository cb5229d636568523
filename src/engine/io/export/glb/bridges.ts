import { boxOf } from '../../../core/geometry/box.js';
import { evenly } from '../../../core/geometry/line.js';
import { marginOf, type Floor } from './floor.js';
import type { Ground } from './ground.js';
import { wayOf } from './junction-kerbs.js';
import { CONCRETE } from './materials.js';
import { addBlock, type Model } from './model.js';
import type { Network } from './network.js';
import { DOWN, planOf, raised, type Face } from './solid.js';
import type { Stage } from './stage.js';
import { addBeam, rectangle, sweep, type Profile } from './sweep.js';
import { beside, type Section, type Way } from './way.js';

// All in metres.
/** From the road down to the underside, in the middle and at the edge. Roads cross at least 6 m apart. */
const DECK = { depth: 1.1, edge: 0.5 };
const PARAPET = { height: 1, width: 0.35 };
const PIER = { spacing: 30, thickness: 1.5, shortest: 0.3, headDepth: 1.4, room: 1.5, leastSpan: 10 };
/** The share of the road's width that a pier has under the deck, and below its head. */
const PIER_WIDTH = { head: 0.95, shaft: 0.45 };
/** Along the bridge, that a pier is moved in turn to get it off a road below. */
const PIER_SHIFTS = [0, 5, -5, 10, -10, 14, -14];
const ABUTMENT_LENGTH = 2;
/** That a pier goes on under the ground or the water. */
const FOOTING = 2;

export function addDeck(model: Model, { face }: Floor): void {
  model.part('bridges', 'concrete').flat(raised(face, -DECK.depth), DOWN, CONCRETE);
}

export function addParapet(model: Model, run: Section[], margin: number): void {
  const part = model.part('bridges', 'concrete');
  addBeam(part, run, rectangle(margin, margin + PARAPET.width, -DECK.edge, PARAPET.height), CONCRETE);
  const underside: Profile = [[margin, -DECK.edge], [0, -DECK.depth]]; // prettier-ignore
  sweep(part, run, underside, CONCRETE);
}

/** A rectangle across a way, with its corners `up` from the road. */
function across(way: Way, from: number, to: number, half: number, up: number): Face {
  const sections = way.sections(from, to);
  const [first, last] = [sections[0], sections.at(-1)!];
  return [beside(first, -half, up), beside(last, -half, up), beside(last, half, up), beside(first, half, up)];
}

const grounded = (top: Face, ground: Ground): Face => {
  const bottom = Math.min(top[0][2], ground.lowestIn(boxOf(planOf(top)))) - FOOTING;
  return top.map((at) => at.with(2, bottom));
};

/** Piers along each bridge, and an abutment where it meets a road on the ground. */
export function addSupports({ model, network, ground }: Stage): void {
  for (const way of network.ways) {
    if (way.road.layer <= 0 || way.line.length < PIER.spacing / 3) continue;
    for (const at of evenly(way.line.length, PIER.spacing)) {
      const place = PIER_SHIFTS.map((shift) => at + shift).find((tried) => isClear(way, tried, network));
      if (place !== undefined) addPier(model, way, place, ground);
    }
  }
  for (const { arms } of network.junctions)
    for (const arm of arms.some(({ street }) => street.road.layer <= 0) ? arms : []) {
      const way = wayOf(arm);
      if (way.road.layer <= 0) continue;
      const from = arm.end === 0 ? 0 : way.line.length - ABUTMENT_LENGTH;
      const top = across(way, from, from + ABUTMENT_LENGTH, way.half + marginOf(way.road), -DECK.edge / 2);
      addBlock(model.part('bridges', 'concrete'), grounded(top, ground), top, CONCRETE);
    }
}

/** Whether a pier would stand neither on a road nor right by an abutment. */
function isClear(way: Way, at: number, network: Network): boolean {
  if (at < 0 || at > way.line.length) return false;
  const under = way.heightAt(at) - 2 * DECK.depth;
  const isAshore = [-PIER.leastSpan, PIER.leastSpan].some((ahead) => {
    const { x, y } = way.line.point(at + ahead);
    return network.hasFloor(x, y, 0, (height, { road }) => road.layer === 0 && height > under);
  });
  return (
    !isAshore &&
    [-0.5, 0, 0.5].every((share) => {
      const { x, y } = way.line.point(at, share * way.half);
      return !network.hasFloor(x, y, PIER.room, (height, { road }) => road.layer >= 0 && height < under);
    })
  );
}

function addPier(model: Model, way: Way, at: number, ground: Ground): void {
  const slice = (share: number, up: number) =>
    across(way, at - PIER.thickness / 2, at + PIER.thickness / 2, share * way.half, up);
  const [top, neck] = [slice(PIER_WIDTH.head, -DECK.depth / 2), slice(PIER_WIDTH.shaft, -DECK.depth - PIER.headDepth)];
  if (way.heightAt(at) - DECK.depth - ground.lowestIn(boxOf(planOf(neck))) < PIER.shortest) return;
  const part = model.part('bridges', 'concrete');
  addBlock(part, neck, top, CONCRETE);
  addBlock(part, grounded(neck, ground), neck, CONCRETE);
}
