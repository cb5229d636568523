// The room that every road in a town keeps from water and from other roads, in metres.

/** From a street's middle to the water: room for its kerb and a quay. */
export const BANK = 14;
/** From the water to where a bridge starts, and to the middle of a street that follows the bank. */
export const ABUTMENT = 24;
export const QUAY = 42;
/** From the water up to the deck of a bridge. */
export const HEADWAY = 2.75;
/** Between the middles of any two unconnected roads. */
export const LEAST_CLEARANCE = 14;
/** Between a new junction and those at the ends of the street that it splits. */
export const JUNCTION_SPACING = 16;
/** Longer roads are laid in pieces, which a later cell can reach. */
export const LONGEST_PIECE = 145;
/** By which a town street may be cut into the ground or banked above it. */
export const DEEPEST_CUT = 4;
/** Rise over run that is kept back from each class's steepest grade, since heights are rounded. */
export const GRADE_MARGIN = 0.012;
