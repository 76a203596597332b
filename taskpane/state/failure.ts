import { InputError, type Note } from "../../src/tables/notes";

/** Whatever was thrown, as something to show. */
export function noteOf(error: unknown): Note {
  return {
    where: error instanceof InputError ? error.where : "",
    message: error instanceof Error ? error.message : String(error),
  };
}
