/** The least value that a share of them do not exceed. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(Math.ceil(share * values.length) - 1, 0)];
}

export const median = (values: number[]): number => quantile(values, 0.5);
export const worst = (values: number[]): number => quantile(values, 1);

/** A figure for work that was not done is worse than none. */
export function insist(isDone: boolean, fault: string): void {
  if (!isDone) throw new Error(`The benchmark is void: ${fault}.`);
}
