/** Words for whatever was thrown. An aborted IndexedDB transaction may give `null`, or a name with no message. */
export function describeFault(thrown: unknown): string {
  const { message, name } = (thrown ?? {}) as Partial<Error>;
  return message || name || String(thrown ?? 'no cause was given');
}
