import { type IFontCacheItem, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import type { IStyleData } from "@univerjs/presets";

type Fit = (this: unknown, row: number, column: number, cell: IFontCacheItem, style: IStyleData) => void;

const MOST_DECIMALS = 10;

/**
 * Excel drops decimals from a General number until it fits its cell, where Univer goes straight to 4.5E+01. Univer has
 * no setting for this, so its private method is wrapped. Only the text that is drawn changes.
 */
export function roundToFit(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay: Fit };
  const fit = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, cell, style) {
    const full = cell.displayText;
    fit.call(this, row, column, cell, style);
    const [fitted, value] = [cell.displayText, cell.cellData?.v];
    if (fitted === full || typeof value !== "number" || (style.n?.pattern ?? "General") !== "General") return;
    for (let decimals = MOST_DECIMALS; decimals >= 0; decimals--) {
      const rounded = Number(value.toFixed(decimals));
      // A small number says more with an exponent than with its last digit or two.
      if (Math.abs(rounded - value) > 0.01 * Math.abs(value)) break;
      cell.displayText = String(rounded);
      fit.call(this, row, column, cell, style);
      if (cell.displayText === String(rounded)) return;
    }
    cell.displayText = fitted;
  };
}
