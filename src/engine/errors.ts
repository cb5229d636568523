/** A refusal of something the user supplied. Its message names the cause and the fix, and can be shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}
