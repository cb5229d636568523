export const METHODS = ['growth', 'tiles', 'tensor'] as const;
export type Method = (typeof METHODS)[number];
