/** What the page writes in the trace as a frame begins, when the game has had its turn, and when all is drawn. */
export const STAMPS = { begun: 'frame begun', played: 'frame played', drawn: 'frame drawn' } as const;
