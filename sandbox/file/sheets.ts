import type { IRange } from "@univerjs/presets";
import { formatArea } from "../../src/workbook/xlsx/area";
import type { Book as FileBook, SheetPart } from "../../src/workbook/xlsx/book";
import { Sheet as SheetEditor } from "../../src/workbook/xlsx/sheet";
import { argb } from "../../src/workbook/xlsx/styles";
import type { Values } from "../../src/workbook/xlsx/values";
import { childOf, childrenOf, element, ensureChild, type XmlElement } from "../../src/workbook/xlsx/xml";
import { area, localAddress, type Sheet } from "../grid/area";
import { choicesAt } from "../grid/cells";
import { NEW_SHEET } from "../grid/univer";
import { hexColor } from "./cells";
import { type FileSheet, toCharacters } from "./read";

const LONGEST_LIST = 255;

/** Adds an empty sheet that looks like the grid's. */
export function addSheet(out: FileBook, sheet: Sheet): SheetPart {
  const [xSplit, ySplit] = [sheet.getFrozenColumns(), sheet.getFrozenRows()];
  const pane = element("pane", {
    xSplit: xSplit || undefined,
    ySplit: ySplit || undefined,
    topLeftCell: localAddress(area(sheet, ySplit, xSplit)),
    activePane: ySplit ? (xSplit ? "bottomRight" : "bottomLeft") : "topRight",
    state: "frozen",
  });
  const view = { showGridLines: Number(!sheet.hasHiddenGridLines()), workbookViewId: 0 };
  const color = hexColor(sheet.getTabColor());
  const rules = dropdowns(sheet);
  return out.addSheet(
    sheet.getSheetName(),
    element(
      "worksheet",
      {},
      element("sheetPr", {}, ...(color ? [element("tabColor", { rgb: argb(color) })] : [])),
      element("dimension", { ref: "A1" }),
      element("sheetViews", {}, element("sheetView", view, ...(xSplit + ySplit ? [pane] : []))),
      element("sheetData"),
      ...(rules.length ? [element("dataValidations", { count: rules.length }, ...rules)] : []),
    ),
  );
}

function dropdowns(sheet: Sheet): XmlElement[] {
  return sheet.getDataValidations().flatMap(({ rule: { type, ranges, formula1 } }) => {
    if (type !== "list" || !formula1?.startsWith("[") || ranges.length === 0) return [];
    const choices = choicesAt(area(sheet, ranges[0].startRow, ranges[0].startColumn)) ?? [];
    const list = choices.join().replaceAll('"', '""');
    if (!list || list.length > LONGEST_LIST || choices.some((choice) => choice.includes(","))) return [];
    const sqref = ranges
      .map((at: IRange) =>
        formatArea({ top: at.startRow, left: at.startColumn, bottom: at.endRow, right: at.endColumn }),
      )
      .join(" ");
    return element("dataValidation", { type, allowBlank: 1, sqref }, element("formula1", {}, `"${list}"`));
  });
}

/** The columns whose width is not the file's, each with its new one in pixels. */
export function changedWidths(sheet: Sheet, from: FileSheet | undefined): [number, number][] {
  const widths = Array.from({ length: sheet.getMaxColumns() }, (_, k): [number, number] => [
    k,
    sheet.getColumnWidth(k),
  ]);
  return widths.filter(([k, pixels]) => pixels !== (from?.widths[k] ?? NEW_SHEET.defaultColumnWidth));
}

/** One `col` element may cover several columns, and is then cut around this one. */
export function setWidth(root: XmlElement, column: number, pixels: number): void {
  const list = ensureChild(root, "cols", ["sheetData"]);
  const at = column + 1;
  const spans = childrenOf(list).map(({ attributes }) => ({
    ...attributes,
    min: +attributes.min,
    max: +attributes.max,
  }));
  const own = spans.find(({ min, max }) => min <= at && at <= max);
  const pieces = [
    ...spans.filter((span) => span !== own),
    ...(own
      ? [
          { ...own, max: at - 1 },
          { ...own, min: at + 1 },
        ]
      : []),
    { ...own, min: at, max: at, width: toCharacters(pixels), customWidth: 1 },
  ];
  list.children = pieces
    .filter(({ min, max }) => min <= max)
    .sort((a, b) => a.min - b.min)
    .map((span) => element("col", span));
}

/** Formulas on a protected sheet still follow their inputs, so their stored values must too. */
export function editSheet(out: FileBook, place: SheetPart, values: Values, isProtected: boolean): SheetEditor {
  if (!isProtected) return new SheetEditor(out, place, values);
  const root = out.parts.parse(place.part);
  const { attributes } = childOf(root, "sheetProtection")!;
  const flag = attributes.sheet;
  delete attributes.sheet;
  out.parts.write(place.part, root);
  const editor = new SheetEditor(out, place, values);
  childOf(editor.root, "sheetProtection")!.attributes.sheet = flag;
  return editor;
}
