// WIDE=1 adds the seeds and places that would take the checks past their quarter of an hour.

export const WIDE = Boolean(process.env.WIDE);

export const widened = <T>(usual: readonly T[], more: readonly T[]): T[] => [...usual, ...(WIDE ? more : [])];
