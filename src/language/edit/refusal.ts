/** Ends a command with no change. The message is for the user. */
export class EditRefusal {
  constructor(readonly message: string) {}
}

export function refuse(message: string): never {
  throw new EditRefusal(message);
}

export const NO_SCHEMA = "The text has no schema to change. Fix its first error.";
