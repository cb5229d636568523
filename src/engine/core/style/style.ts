export const STYLE_FORMAT = 'everstreet-style';
export const STYLE_VERSION = 1;
/** A style's coordinates are whole numbers of these steps to the metre. */
export const STYLE_STEPS = 10;

/** The most metres that a style's building may span, and the most corners that it may have. */
export const WIDEST_BUILDING = 400;
export const MOST_CORNERS = 200;

/** Metres. A nearer road is a slip road or a frontage road, not the far side of a block. */
export const NARROWEST_GAP = { arterial: 50, local: 20 };

/** What the procedural rule and the clearances know of one level of roads. */
export interface Statistics {
  /** Metres from a road to the next one beside it: the median. */
  gap: number;
  /** Metres between junctions: nine deciles. */
  lengths: number[];
  /** Radians of turning a metre. */
  curvature: number;
  /** Share of junctions with four arms or more. */
  crossroads: number;
  /** Share of junctions and ends that are dead ends. */
  deadEnds: number;
}

/** How an example's ground is divided and built on, by the median of its buildings. */
export interface Plots {
  /** Metres of street to each lot. */
  lotWidth: number;
  /** Metres from the pavement to the nearest wall. */
  setback: number;
  /** The share of a lot that is under roofs. */
  coverage: number;
}

/** The kind of land that a style suits. */
export type Setting = 'coast' | 'flat' | 'mountain';

/** What is learned from a map. It is plain JSON; docs/styles.md describes the format. */
export interface Style {
  format: typeof STYLE_FORMAT;
  version: typeof STYLE_VERSION;
  name: string;
  credit: string;
  drivingSide: 'right' | 'left';
  setting: Setting;
  /** Kilometres of road in a square kilometre of town. */
  density: number;
  /** Extent of the example, in metres. */
  width: number;
  height: number;
  /** One entry a vertex in each column. */
  vertices: {
    /** Decimetres from the north-west corner. */
    x: number[];
    y: number[];
    /** 1 for a true dead end. */
    deadEnd: number[];
    /** The lowest vertex of its patch, among the arterials and among all roads. */
    arterialPatch: number[];
    localPatch: number[];
  };
  /** One entry a road in each column. */
  roads: {
    from: number[];
    to: number[];
    kind: number[];
    lanes: number[];
    flags: number[];
    /** The points between the ends, each as its x, y offset from the point before. */
    bends: number[][];
  };
  /** In metres. */
  circles: { x: number; y: number; radius: number }[];
  /** Which squares of the example are town, row by row: alternate runs of squares that are not and that are. */
  ground: { step: number; runs: number[] };
  statistics: { arterial: Statistics; local: Statistics };
  /** Left out if the example has too few buildings to tell. */
  plots?: Plots;
  /**
   * Left out likewise. Each building is its outline and then its courtyards: the first corner in decimetres, and each
   * other as its x, y offset from the one before.
   */
  buildings?: number[][][];
}
