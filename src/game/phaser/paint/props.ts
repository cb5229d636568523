import type { Prop } from '../../../engine/core/chunk/fabric.js';
import { COARSE, FINE, MEDIUM, type Brush } from './brush.js';
import { blend } from './colour.js';
import { choose } from './fabric.js';
import { hash } from './noise.js';
import { disc, rule } from './pen.js';
import { facing, lit } from './sun.js';

/** Metres from a prop that it covers at most, and that its shadow does to the south-east. */
export const PROP_REACH = { itself: 6, shadow: 10 };
/** The share of broadleaved trees that have turned gold or copper. */
const TURNED = 0.045;
/** Metres of stone round a fountain's water. */
const RIM = 0.45;

/** From 0 up to 1. It rests on what a chunk says of the prop, and not on where the tile is. */
const varietyOf = ({ heading, radius }: Prop, purpose: number) =>
  hash(Math.round(heading * 100), Math.round(radius * 16), purpose);

/** Paints lamps, and then trees over them. */
export function paintProps(brush: Brush, props: Prop[]): void {
  const { tree, conifer, centreLine, roofTile, field } = brush.theme;
  const greens = [tree, tree, blend(tree, conifer, 0.5), blend(tree, field, 0.18), blend(tree, centreLine, 0.2)];
  const turned = [blend(tree, centreLine, 0.6), blend(blend(tree, centreLine, 0.6), roofTile, 0.5)];
  for (const prop of props) if (prop.kind === 'lamp' && brush.detail >= MEDIUM) paintLamp(brush, prop);
  for (const prop of props) {
    if (prop.kind === 'conifer') paintConifer(brush, prop, lit(conifer, 0.12 * varietyOf(prop, 0) - 0.06));
    if (prop.kind === 'tree')
      paintCrown(brush, prop, choose(varietyOf(prop, 1) < TURNED ? turned : greens, varietyOf(prop, 0)));
  }
}

/** Shrinking rings of lobes, each lighter and shifted towards the sun. */
function paintCrown({ pen, detail }: Brush, tree: Prop, colour: string): void {
  const { x, y, radius, heading } = tree;
  const tones = detail < COARSE ? [-0.12, 0.08] : detail < FINE ? [-0.2, -0.02, 0.14] : [-0.24, -0.08, 0.06, 0.2];
  tones.forEach((tone, ring) => {
    const share = ring / tones.length;
    const size = radius * (1 - 0.78 * share);
    const shift = radius * 0.34 * share;
    if (detail < MEDIUM) return disc(pen, x - shift, y - shift, size * 0.95, lit(colour, tone));
    const lobes = 9 - ring;
    pen.beginPath();
    for (let lobe = 0; lobe < lobes; lobe++) {
      const angle = (2 * Math.PI * lobe) / lobes + heading * (ring + 1);
      const luck = varietyOf(tree, 2 + lobe + 9 * ring);
      const out = size * (0.6 + 0.09 * luck);
      const [lobeX, lobeY] = [x - shift + Math.cos(angle) * out, y - shift + Math.sin(angle) * out];
      pen.arc(lobeX, lobeY, size * (0.27 + 0.07 * luck), angle - 1.5, angle + 1.5);
    }
    pen.fillStyle = lit(colour, tone);
    pen.fill();
  });
}

/** Tiers of spiky boughs, each brighter on the side of the sun. */
function paintConifer({ pen, detail }: Brush, { x, y, radius, heading }: Prop, colour: string): void {
  if (detail < COARSE) {
    disc(pen, x, y, 0.85 * radius, lit(colour, -0.12));
    return disc(pen, x - 0.2 * radius, y - 0.2 * radius, 0.45 * radius, lit(colour, 0.1));
  }
  const tiers = detail < MEDIUM ? 2 : 3;
  for (let tier = 0; tier < tiers; tier++) {
    const share = tier / tiers;
    const [size, points] = [radius * (1 - 0.9 * share), 2 * (11 - 2 * tier)];
    for (const isSunny of [false, true]) {
      pen.beginPath();
      for (let i = 0; i < points; i++) {
        const angle = (2 * Math.PI * i) / points + heading + tier;
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
        const out = isSunny && facing(dx, dy) > 0.15 ? 0 : size * (i % 2 ? 0.7 : 1);
        pen.lineTo(x + dx * out, y + dy * out);
      }
      pen.fillStyle = lit(colour, 0.26 * share + (isSunny ? -0.02 : -0.22));
      pen.fill();
    }
  }
}

function paintLamp({ pen, theme }: Brush, { x, y, radius, heading }: Prop): void {
  const out = (share: number) => ({
    x: x + Math.cos(heading) * radius * share,
    y: y + Math.sin(heading) * radius * share,
  });
  const iron = lit(theme.roofSlate, -0.45);
  disc(pen, x, y, 0.22, iron);
  rule(pen, [[out(0), out(0.8)]], 0.14, iron);
  rule(pen, [[out(0.72), out(1)]], 0.5, iron, 'round');
  rule(pen, [[out(0.74), out(0.98)]], 0.32, lit(theme.centreLine, 0.7), 'round');
}

export function paintFountain({ pen, theme, detail }: Brush, { x, y, radius }: Prop): void {
  const pool = Math.max(radius - RIM, radius / 2);
  const spray = blend(theme.water, '#ffffff', 0.85);
  disc(pen, x, y, radius, lit(theme.wall, -0.3));
  disc(pen, x - 0.07, y - 0.07, radius - 0.12, theme.kerb);
  disc(pen, x, y, pool, lit(theme.water, -0.25));
  disc(pen, x + 0.12, y + 0.12, pool - 0.17, theme.water);
  if (detail < COARSE) return;
  disc(pen, x, y, 0.72 * pool, lit(theme.water, 0.2));
  const jets = Array.from({ length: 12 }, (_, i) =>
    [0.36, 0.64].map((out) => ({
      x: x + Math.cos((i * Math.PI) / 6) * pool * out,
      y: y + Math.sin((i * Math.PI) / 6) * pool * out,
    })),
  );
  rule(pen, jets, 0.06 * pool, spray, 'round');
  disc(pen, x, y, 0.27 * pool, theme.kerb);
  disc(pen, x, y, 0.19 * pool, lit(theme.water, 0.3));
  disc(pen, x, y, 0.09 * pool, spray);
}
