/** Classes of road, named as OpenStreetMap's `highway` tag names them, the largest first. */
export const ROAD_KINDS = [
  'motorway',
  'trunk',
  'primary',
  'secondary',
  'tertiary',
  'residential',
  'living_street',
  'pedestrian',
] as const;

export type RoadKind = (typeof ROAD_KINDS)[number];

export const MOTORWAY = ROAD_KINDS.indexOf('motorway');
export const TERTIARY = ROAD_KINDS.indexOf('tertiary');
export const RESIDENTIAL = ROAD_KINDS.indexOf('residential');

/** Whether an index into ROAD_KINDS is an arterial rather than a local street. */
export const isArterial = (kind: number): boolean => kind <= TERTIARY;

/** Traffic runs only from the first point to the last. */
export const ONE_WAY = 1;
/** Part of a ring: a roundabout or a round plaza. */
export const ROUNDABOUT = 2;
/** Two carriageways with a median between them. */
export const DIVIDED = 4;
/** Laid by the procedural rule, not taken from a patch. */
export const PROCEDURAL = 8;
/** A slip road of an interchange. */
export const RAMP = 16;
export const TOLL = 32;
/** A parking lane along each kerb. */
export const PARKING = 64;
/** A pavement beyond each kerb. */
export const PAVED = 128;

/** The steepest rise over run of any piece of road, by its index into ROAD_KINDS. */
export const STEEPEST_GRADE = [0.07, 0.08, 0.1, 0.11, 0.13, 0.18, 0.18, 0.2];

export const LANE_METRES = 3.2;
export const MEDIAN_METRES = 2;
export const PARKING_METRES = 2;
/** With its kerb. */
export const PAVEMENT_METRES = 2.4;
/**
 * Where a street goes on narrower, its kerb steps in by a metre in each `run`, over `longest` metres at most. It goes
 * on, rather than turning a corner, if the cosine between its two parts is under `leastStraight`.
 */
export const TAPER = { run: 6, longest: 28, leastStraight: -0.92 };
/** Metres: the widest curve of a kerb round a corner. */
export const KERB_RADIUS = 5;
/** Both gutters together, where there are no parking lanes. */
const MARGIN_METRES = 1.6;

/** Kerb to kerb, in metres. */
export const roadWidth = (lanes: number, flags: number): number =>
  lanes * LANE_METRES + (flags & PARKING ? 2 * PARKING_METRES : MARGIN_METRES) + (flags & DIVIDED ? MEDIAN_METRES : 0);
