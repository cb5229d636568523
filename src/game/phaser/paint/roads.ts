import type { Road } from '../../../engine/core/chunk/chunk.js';
import { planJunctions, type Layout as Junction } from '../../../engine/query/roadway/kerbs.js';
import { blend, debugColour, shade } from './colour.js';
import type { Ground } from './ground.js';
import { plainGround } from './land-shader.js';
import { paintMarkings } from './markings.js';
import type { Look } from './paint-tile.js';
import { stroke, type Pen } from './pen.js';
import { PAVEMENT, stretches, toRoadways, type Roadway } from './streets.js';
import {
  paintShadowsOnDecks,
  paintShadowsOnGround,
  paintTunnelLines,
  paintTunnelMouths,
  stopShort,
} from './structures.js';
import { paintSurface } from './surfaces.js';
import { FIELD } from './terrain.js';

/** How far into the fade the markings last. */
const MARKINGS_END = 0.5;
// In metres from the kerb, outwards.
const VERGE_SHADOW = 0.2;
const FIELD_VERGE = 4.5;
const SHOULDER = 0.9;
const PARAPET = 1.5;
const PARAPET_FOOT = 0.9;
const KERB = 0.3;
const KERB_SHADOW = -0.25;
const EDGE_LINE = -0.35;
const INSIDE_EDGE_LINE = -0.58;
/** Pixels by which a deck's parapet ends before its asphalt, so that it leaves no seam across the road. */
const SEAM = 1.5;

/** Streets, with the junctions that are painted with them. */
interface Paving {
  streets: Roadway[];
  junctions: Junction[];
}

const isDriven = ({ road }: Roadway) => road.kind !== 'pedestrian';

/** Paints the roads of a tile at street level, in the steps between which other things are painted. */
export class RoadPainter {
  private readonly all: Paving;

  constructor(
    private readonly pen: Pen,
    roads: Road[],
    private readonly ground: Ground,
    private readonly look: Look,
  ) {
    const streets = toRoadways(roads, ground.corner);
    this.all = { streets, junctions: planJunctions(streets) };
  }

  get hasDecks(): boolean {
    return this.all.streets.some(({ road }) => road.layer > 0);
  }

  paintGround(): void {
    this.paint(0);
    paintTunnelMouths(this.pen, this.all.junctions, this.look.theme);
  }

  /** The shape of the shadow that decks cast on the ground, opaque. */
  paintDeckShadows(): void {
    paintShadowsOnGround(this.pen, this.all.streets, this.all.junctions);
  }

  /** Needs a canvas that is clear where there is only ground. */
  paintDecks(): void {
    const { pen, ground, look } = this;
    const { streets, junctions } = this.all;
    paintTunnelLines(pen, streets, ground, look.theme);
    const raised = [...new Set(streets.map(({ road }) => road.layer))].filter((layer) => layer > 0);
    for (const layer of raised.sort((a, b) => a - b)) {
      if (layer > 1) paintShadowsOnDecks(pen, streets, junctions, layer, look.theme);
      this.paint(layer);
    }
  }

  private paint(layer: number): void {
    const { fade } = this.ground;
    const { theme, drivingSide } = this.look;
    const isHere = ({ road }: Roadway) => road.layer === layer;
    const streets = this.all.streets.filter(isHere);
    // Where a road goes on in a lower layer, it ends square: that layer has the junction.
    const junctions = this.all.junctions.filter(({ arms }) => {
      const count = arms.filter(({ street }) => isHere(street)).length;
      return count > 1 || (count === 1 && arms.every(({ street }) => street.road.layer >= layer));
    });
    const isPaved = ({ road }: Roadway) => layer === 0 && road.pavements;
    const isTown = ({ arms }: Junction) => arms.some(({ street }) => isPaved(street));
    const whole = { streets, junctions };
    const [town, country] = [streets.filter(isPaved), streets.filter((street) => !isPaved(street))];

    if (layer > 0) this.paintDeck(whole, layer);
    else this.paintVerges(whole, { streets: town, junctions: junctions.filter(isTown) }, layer);
    const lined = junctions.filter((junction) => !isTown(junction));
    this.paintAsphalt(whole, { streets: country, junctions: lined }, layer);
    if (fade > MARKINGS_END) return;
    const marked = this.all.junctions.filter(({ arms }) => arms.some(({ street }) => isHere(street)));
    paintMarkings(this.pen, streets, marked, theme, drivingSide === 'right' ? 1 : -1);
  }

  private paintVerges(whole: Paving, town: Paving, layer: number): void {
    const { theme } = this.look;
    const { fade, terrain } = this.ground;
    const grass = plainGround(theme, fade);
    const pavement = blend(theme.pavement, theme.mapStreet, fade);
    const hasPavement = ({ road }: Roadway) => road.pavements;
    for (const { line, half } of whole.streets)
      for (const points of stretches(line, (point) => terrain.coverAt(point) === FIELD))
        stroke(this.pen, [points], 2 * (half + FIELD_VERGE), shade(grass, 0.06), 'round');
    this.fill(town, layer, PAVEMENT + VERGE_SHADOW, shade(pavement, 0.2), hasPavement);
    this.fill(whole, layer, SHOULDER, blend(theme.pavement, grass, 0.35), isDriven);
    this.fill(whole, layer, PAVEMENT, pavement, (street) => !isDriven(street));
    this.fill(town, layer, PAVEMENT, pavement, hasPavement);
    this.fill(town, layer, KERB, theme.kerb, (street) => hasPavement(street) && isDriven(street));
  }

  private paintDeck({ streets, junctions }: Paving, layer: number): void {
    const { kerb, pavement } = this.look.theme;
    const seam = SEAM / this.ground.pixelsPerMetre;
    const deck = { streets: stopShort(streets, this.all.junctions, layer, () => seam), junctions };
    this.fill(deck, layer, PARAPET + VERGE_SHADOW, shade(pavement, 0.45));
    this.fill(deck, layer, PARAPET, kerb);
    this.fill(deck, layer, PARAPET_FOOT, shade(pavement, 0.3));
    this.fill(deck, layer, PARAPET_FOOT - VERGE_SHADOW, pavement);
  }

  private paintAsphalt(whole: Paving, lined: Paving, layer: number): void {
    const { theme, colourBy } = this.look;
    const { fade, pixelsPerMetre } = this.ground;
    if (colourBy) return this.fill(whole, layer, 0, ({ road }) => debugColour(road, colourBy));
    const asphalt = blend(theme.asphalt, theme.mapStreet, 0.5 * fade);
    const short = ({ streets, junctions }: Paving) => ({
      streets: stopShort(streets, this.all.junctions, layer, () => SEAM / pixelsPerMetre),
      junctions,
    });
    this.fill(short(whole), layer, 0, shade(asphalt, 0.3), isDriven);
    this.fill(whole, layer, KERB_SHADOW, asphalt, isDriven);
    // Once markings are too fine to see, arterials stand out by keeping their dark asphalt.
    if (fade > MARKINGS_END) return this.fill(whole, layer, 0, theme.asphalt, ({ arterial }) => arterial);
    if (lined.streets.length === 0) return;
    this.fill(short(lined), layer, EDGE_LINE, theme.marking, isDriven);
    this.fill(whole, layer, INSIDE_EDGE_LINE, asphalt, isDriven);
  }

  private fill(
    { streets, junctions }: Paving,
    layer: number,
    outset: number,
    colour: string | ((street: Roadway) => string),
    takes: (street: Roadway) => boolean = () => true,
  ): void {
    paintSurface(this.pen, streets, junctions, outset, (street) => {
      if (street.road.layer !== layer || !takes(street)) return undefined;
      return typeof colour === 'string' ? colour : colour(street);
    });
  }
}
