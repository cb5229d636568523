/** A refusal of something the user supplied. Its message names the cause and the fix, and can be shown as it is. */
export class InputError extends Error {
  override name = 'InputError';

  /** A message may quote the input, whose line breaks and terminal codes must not reach whoever prints it. */
  constructor(message: string, options?: ErrorOptions) {
    super(message.replace(/\p{Cc}/gu, '?'), options);
  }
}
