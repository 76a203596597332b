import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import coreWords from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDataValidationPreset } from "@univerjs/preset-sheets-data-validation";
import validationWords from "@univerjs/preset-sheets-data-validation/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingWords from "@univerjs/preset-sheets-drawing/locales/en-US";
import { createUniver, type IWorkbookData, LifecycleStages, LocaleType, mergeLocales } from "@univerjs/presets";
import { roundToFit } from "./general-format";
import { measureFilledCellsOnly } from "./row-heights";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-data-validation/lib/index.css";
import "@univerjs/preset-sheets-drawing/lib/index.css";

export type Grid = ReturnType<typeof createUniver>;

/** A new sheet's size. It grows when something is written beyond it. */
export const NEW_SHEET = { rowCount: 1000, columnCount: 40, defaultColumnWidth: 72, defaultRowHeight: 22 };

const BLANK_BOOK: Partial<IWorkbookData> = {
  name: "Book1",
  sheetOrder: ["first"],
  sheets: { first: { id: "first", name: "Sheet1", ...NEW_SHEET } },
};

/** Shows a workbook in the element with this id. */
export async function startUniver(container: string, darkMode: boolean, data = BLANK_BOOK): Promise<Grid> {
  roundToFit();
  measureFilledCellsOnly();
  const grid = createUniver({
    darkMode,
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreWords, validationWords, drawingWords) },
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsDataValidationPreset({ showEditOnDropdown: false }),
      UniverSheetsDrawingPreset(),
    ],
  });
  const api = grid.univerAPI;
  await new Promise<void>((resolve) => {
    api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => stage >= LifecycleStages.Rendered && resolve());
    api.createWorkbook(data);
  });
  return grid;
}
