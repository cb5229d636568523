import type { Prop } from '../../../core/chunk/fabric.js';
import { cos, mix, sin } from '../../../core/geometry/math.js';
import { colourOf, CONCRETE, shaded, WATER, type Colour } from './materials.js';
import { addBlock, type Model } from './model.js';
import type { Primitive } from './primitive.js';
import { raised, unit, UP, type Face, type Vertex } from './solid.js';

const [LEAVES, NEEDLES, BARK, STEEL, GLASS] = ['#5a9447', '#38704f', '#6b5340', '#4d5259', '#fff3c4'].map(colourOf);
/** Metres that a trunk or a post goes on under the ground, for slopes. */
const FOOTING = 0.8;
const LAMP_HEIGHT = 7;
// In metres.
const ARM = { half: 0.08, thickness: 0.12 };
const LANTERN = { length: 0.8, half: 0.18, thickness: 0.14 };
/** The darkest and the lightest that a tree's colour is made. */
const SHADES = [0.75, 1.25] as const;

/** A line to be turned about an upright: radius and height, from the bottom up. */
type Outline = readonly (readonly [radius: number, height: number])[];
// In radii of the crown.
const CROWN: Outline = [[0, 0.7], [0.95, 1.2], [0.85, 2.05], [0, 2.55]]; // prettier-ignore
const CONE: Outline = [[0, 0.6], [0.9, 0.65], [0, 3.8]]; // prettier-ignore
const TRUNK = { radius: 0.1, height: 0.9 };
// In metres.
const POST: Outline = [[0.13, -FOOTING], [0.07, LAMP_HEIGHT]]; // prettier-ignore
// In radii of the basin, and metres.
const BASIN: Outline = [[1, -FOOTING], [1, 0.6], [0.88, 0.6], [0.88, 0.3]]; // prettier-ignore
const SPOUT: Outline = [[0.16, 0.3], [0.07, 1.5], [0.3, 1.9], [0, 2]]; // prettier-ignore
const POOL = { radius: 0.9, height: 0.45 };
const SIDES = { trunk: 3, crown: 6, post: 4, basin: 12 };

/** Makes round shapes about the place where a prop stands, in metres from the corner of the chunk. */
class Lathe {
  constructor(
    private readonly foot: Vertex,
    private readonly heading: number,
  ) {}

  ring(sides: number, radius: number, height: number): Face {
    const [x, y, h] = this.foot;
    return this.spokes(sides).map(([dx, dy]) => [x + dx * radius, y + dy * radius, h + height]);
  }

  /** Smooth all over, or with `isFaceted` flat. */
  turn(part: Primitive, sides: number, outline: Outline, colour: Colour, isFaceted = false): void {
    const spokes = this.spokes(sides);
    const [x, y, h] = this.foot;
    const slants = outline
      .slice(1)
      .map(([radius, height], k) => unit([height - outline[k][1], outline[k][0] - radius, 0]));
    const [red, green, blue] = colour;
    const rings = outline.map(([radius, height], k) => {
      const [below, above] = [slants[k - 1] ?? slants[k], slants[k] ?? slants[k - 1]];
      const [out, up] = radius === 0 ? [0, k ? 1 : -1] : unit([below[0] + above[0], below[1] + above[1], 0]);
      return spokes.map(([dx, dy]) => [
        x + dx * radius,
        y + dy * radius,
        h + height,
        dx * out,
        dy * out,
        up,
        red,
        green,
        blue,
      ]);
    });
    slants.forEach(([out, up], k) =>
      spokes.forEach(([dx, dy], i) => {
        const next = (i + 1) % sides;
        const face = [rings[k][i], rings[k][next], rings[k + 1][next], rings[k + 1][i]];
        if (isFaceted) part.flat(face, [dx * out, dy * out, up], colour);
        else part.smooth(face);
      }),
    );
  }

  private spokes(sides: number): number[][] {
    const angles = Array.from({ length: sides }, (_, i) => this.heading + (2 * Math.PI * i) / sides);
    return angles.map((angle) => [cos(angle), sin(angle)]);
  }
}

function addTree(model: Model, { kind, radius, heading }: Prop, lathe: Lathe): void {
  const part = model.part('trees', 'foliage');
  const [shape, colour] = kind === 'conifer' ? [CONE, NEEDLES] : [CROWN, LEAVES];
  // A tree's heading is random, and so serves for its shade too.
  const shade = mix(...SHADES, heading / (2 * Math.PI));
  const crown: Outline = shape.map(([out, up]) => [out * radius, up * radius]);
  const trunk: Outline = [-FOOTING, TRUNK.height * radius].map((up) => [TRUNK.radius * radius, up]);
  lathe.turn(part, SIDES.crown, crown, shaded(colour, shade));
  lathe.turn(part, SIDES.trunk, trunk, BARK);
}

function addLamp(model: Model, { radius, heading }: Prop, lathe: Lathe, [x, y, h]: Vertex): void {
  const part = model.part('lamps', 'metal');
  lathe.turn(part, SIDES.post, POST, STEEL);
  const [dx, dy] = [cos(heading), sin(heading)];
  const bar = (from: number, to: number, half: number, bottom: number, thickness: number, colour: Colour) => {
    const corner = (ahead: number, aside: number) => [
      x + dx * ahead - dy * aside,
      y + dy * ahead + dx * aside,
      h + bottom,
    ];
    const face = [corner(from, -half), corner(to, -half), corner(to, half), corner(from, half)];
    addBlock(part, face, raised(face, thickness), colour);
  };
  bar(-ARM.half, radius, ARM.half, LAMP_HEIGHT, ARM.thickness, STEEL);
  bar(radius - LANTERN.length, radius, LANTERN.half, LAMP_HEIGHT - LANTERN.thickness, LANTERN.thickness, GLASS);
}

function addFountain(model: Model, { radius }: Prop, lathe: Lathe): void {
  for (const outline of [BASIN, SPOUT])
    lathe.turn(
      model.part('fountains', 'concrete'),
      SIDES.basin,
      outline.map(([out, up]) => [out * radius, up]),
      CONCRETE,
      true,
    );
  model.part('fountains', 'water').flat(lathe.ring(SIDES.basin, POOL.radius * radius, POOL.height), UP, WATER);
}

const BUILDERS = { tree: addTree, conifer: addTree, lamp: addLamp, fountain: addFountain };

export function addProp(model: Model, prop: Prop, foot: Vertex): void {
  BUILDERS[prop.kind](model, prop, new Lathe(foot, prop.heading), foot);
}
