// The errors that a user is told about.

/** An error whose message is written for the user. */
export class Refusal extends Error {}

/** Any other error is a bug, and also goes to the console. */
export function messageOf(error) {
  if (!(error instanceof Refusal)) reportError(error);
  return error.message;
}
