/** Metres. Ground is shared out in square plots, on one lattice for the whole world. */
export const PLOT = 60;
/** The middle of the plot that holds a coordinate. */
export const plotMiddle = (metres: number): number => (Math.floor(metres / PLOT) + 0.5) * PLOT;
