/** Why a formula has no answer. Excel shows a message with these two errors only. */
export class FormulaError extends Error {
  constructor(
    readonly code: "#VALUE!" | "#N/A",
    message: string,
  ) {
    super(message);
  }
}

/** An argument makes no sense. The message names it. */
export function invalid(message: string): FormulaError {
  return new FormulaError("#VALUE!", message);
}

/** The arguments are sound, but nothing satisfies them. The message says what is within reach. */
export function impossible(message: string): FormulaError {
  return new FormulaError("#N/A", message);
}

/** The arithmetic overflowed or lost all its digits. */
export function outOfScale(): FormulaError {
  return invalid("These figures are too large or too small. Use other units.");
}
