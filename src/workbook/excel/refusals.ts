// Excel's own messages are not meant for users, so each documented code gets words that say what to do.
import { InputError } from "../../tables/notes";

const COME_BACK = "If another workbook is in front, click a cell in this one";
const TOO_MUCH = "This is more than Excel takes at once. Use desktop Excel or the command line.";

const ADVICE: Readonly<Record<string, string | undefined>> = {
  AccessDenied: "Excel does not allow this change. Make sure that the workbook can be edited, then try again.",
  Conflict: "Someone else changed the workbook at the same time. Try again.",
  FilteredRangeConflict: "A filter is in the way. Choose Data > Clear on that sheet, then try again.",
  GeneralException: `Excel did not finish. ${COME_BACK}, then try again.`,
  InactiveWorkbook: `Excel did not finish. ${COME_BACK}, then try again.`,
  InsertDeleteConflict: "A table cannot change its size. Move what is under or beside it, then try again.",
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter, then try again.",
  InvalidSelection: `Excel did not finish. ${COME_BACK}, then try again.`,
  ItemNotFound: "A sheet or table was renamed or deleted meanwhile. Try again.",
  MemoryLimitReached: TOO_MUCH,
  MergedRangeConflict: "A table cannot grow over merged cells. Unmerge those under or beside it, then try again.",
  NonBlankCellOffSheet: "A table cannot grow. Delete the last rows and columns of its sheet, then try again.",
  OperationCellsExceedLimit: TOO_MUCH,
  PivotTableRangeConflict: "A PivotTable is in a table's way. Move it to another sheet, then try again.",
  RangeExceedsLimit: TOO_MUCH,
  RequestPayloadSizeLimitExceeded: TOO_MUCH,
  ResponsePayloadSizeLimitExceeded: TOO_MUCH,
  UnsupportedSheet: "A chart sheet has no cells. Go to a worksheet, then try again.",
};

/** Sends the queued work, and gives false if Excel refuses it with this code. */
export async function syncUnless(context: Excel.RequestContext, code: string): Promise<boolean> {
  try {
    await context.sync();
    return true;
  } catch (error) {
    if (error instanceof OfficeExtension.Error && error.code === code) return false;
    throw error;
  }
}

/** The error to show for one that a task threw. What Excel said stays in it, for a bug report. */
export function explained(error: unknown): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const { code, message, debugInfo } = error;
  const place = debugInfo?.errorLocation ? ` at ${debugInfo.errorLocation}` : "";
  return new InputError("", `${ADVICE[code] ?? "Excel refused a request."} (${code}${place}: ${message})`);
}
