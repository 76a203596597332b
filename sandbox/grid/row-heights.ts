import { SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";

/** On a new sheet or a new column width, Univer measures every cell for its row's height, the blank ones too. */
export function measureFilledCellsOnly(): void {
  const { prototype } = SpreadsheetSkeleton;
  const measure = prototype.calculateAutoHeightForCell;
  prototype.calculateAutoHeightForCell = function (this: SpreadsheetSkeleton, row, column) {
    return this.worksheet.getCellRaw(row, column) ? measure.call(this, row, column) : undefined;
  };
}
