import type { RawTable } from "../tables/cells";
import type { OutputTable } from "../tables/output";

/**
 * Somewhere that tables are kept: Excel, an .xlsx file or a folder of CSV. A workbook can hold several
 * studies; `layout.ts` says how their tables are named. The first study's name is "".
 */
export interface Workbook {
  /** The names of its tables, defined names and sheets, other than GreenSolve's results. */
  names(): Promise<string[]>;
  /** The study's tables of these names, leaving out any that it lacks. */
  read(study: string, names: readonly string[]): Promise<RawTable[]>;
  /** Adds a sheet for each input table. */
  addInputs(study: string, tables: readonly OutputTable[]): Promise<void>;
  /** Refills the study's result tables in place, adding those that are new. */
  writeResults(study: string, tables: readonly OutputTable[]): Promise<void>;
  /** Keeps the study's results, if it has any, and says on each why they are not current. */
  markResultsOld(study: string, reason: string): Promise<void>;
}
