/** What grows on dry ground. A park stays unbuilt inside a town; the others give way to it. */
export const Cover = { Open: 0, Field: 1, Forest: 2, Park: 3 } as const;
export type Cover = (typeof Cover)[keyof typeof Cover];

/** Metres within which the distance to a shore is known. */
export const SHORE_RANGE = 400;

/** The natural ground, before any road. Each function is pure, continuous where it can be, and in world metres. */
export interface Land {
  /** Metres above sea level of the ground, or of the water's surface where there is water. */
  heightAt(x: number, y: number): number;
  /** Metres to the nearest shore of sea, lake or river: negative in water, and at most SHORE_RANGE either way. */
  shoreAt(x: number, y: number): number;
  /** With `wild`, what would grow there if there were no parks: the cover of open country. */
  coverAt(x: number, y: number, wild?: boolean): Cover;
  /** A quick way to tell that most points are in no park. */
  mayBePark?(x: number, y: number): boolean;
  /** Whether no settlement may have its centre at a dry point. */
  isCommon?(x: number, y: number): boolean;
}

export const FLAT_LAND: Land = { heightAt: () => 0, shoreAt: () => SHORE_RANGE, coverAt: () => Cover.Open };
