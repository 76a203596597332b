import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { type IRange, type IStyleData, numfmt } from "@univerjs/presets";
import type { Cell } from "../../src/tables/cells";
import { formatArea } from "../../src/workbook/xlsx/area";
import type { SheetCell } from "../../src/workbook/xlsx/sheet";
import type { Look, Styles } from "../../src/workbook/xlsx/styles";
import { element, encodeText, formatXml, type XmlElement } from "../../src/workbook/xlsx/xml";
import type { Sheet } from "../grid/area";
import type { Book } from "../grid/book";
import { type CellContent, readCell, styleAt } from "../grid/cells";
import { storedFormula } from "./formulas";
import type { FileCell, FileSheet } from "./read";
import { formulasOf } from "./show";

/** Given the cell as the file has it, the cell to write. */
export type CellChange = { row: number; column: number; apply(old: SheetCell | undefined): SheetCell };

export function hexColor(color: string | null | undefined | void): string | undefined {
  return color && /^#?[\da-f]{6}$/i.test(color) ? `#${color.slice(-6).toUpperCase()}` : undefined;
}

/** How `now` differs from `was`, as far as a download carries formats. */
function changedLook(was: IStyleData, now: IStyleData): Look {
  const [before, after] = [was, now].map(({ n, bl, fs, cl, bg }) => ({
    format: n?.pattern ?? "General",
    font: { bold: Boolean(bl), size: fs, color: hexColor(cl?.rgb) },
    fill: hexColor(bg?.rgb),
  }));
  const keys = ["format", "font", "fill"] as const;
  const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  return Object.fromEntries(changed.map((key) => [key, after[key]]));
}

function isSame(stored: Cell, { value }: CellContent): boolean {
  const plain = stored !== null && typeof stored === "object" ? stored.error : stored;
  return plain === (value === "" ? null : value);
}

function contentXml({ value, type }: CellContent, formula: XmlElement | undefined): string | undefined {
  if (!formula && type !== "Error") return undefined;
  const text = formula ? formatXml(formula) : "";
  // The grid lacks some of Excel's functions. No stored value is better than a wrong or an old one.
  if (value === null || (formula && type === "Error" && !/^#(N\/A|DIV\/0!|NUM!|VALUE!)$/.test(String(value))))
    return `>${text}</c>`;
  const kind = { Empty: "n", Double: "n", String: "str", Boolean: "b", Error: "e" }[type];
  return ` t="${kind}">${text}<v>${formatXml(typeof value === "string" ? encodeText(value) : String(Number(value)))}</v></c>`;
}

/** The cells in which the grid's sheet differs from the file's. */
export function changedCells(
  book: Book,
  sheet: Sheet,
  from: FileSheet | undefined,
  looks: readonly IStyleData[],
  styles: Styles,
): CellChange[] {
  const formulas = from ? formulasOf(book, from) : [];
  const spills = book.injector.get(FormulaDataModel).getArrayFormulaRange()[book.workbook.getId()]?.[
    sheet.getSheetId()
  ];
  const places: boolean[][] = [];
  const note = (row: number, column: number): void => void ((places[row] ??= [])[column] = true);
  sheet.getSheet().getCellMatrix().forValue(note);
  for (const spill of Object.values(spills ?? {}).flatMap((line) => Object.values<IRange>(line ?? {})))
    for (let row = spill.startRow; row <= spill.endRow; row++)
      for (let column = spill.startColumn; column <= spill.endColumn; column++) note(row, column);

  // The cells of a shared formula depend on its first, so once one is edited each gets its own.
  const broken = new Set<string>();
  from?.cells.forEach((line, row) =>
    line.forEach(({ formula }, column) => {
      note(row, column);
      const group = formula?.attributes.si;
      if (group && readCell(book, sheet, row, column).formula !== formulas[row]?.[column]) broken.add(group);
    }),
  );

  const formulaAt = (row: number, column: number, text: string | undefined, was?: FileCell): XmlElement | undefined => {
    const spill = spills?.[row]?.[column];
    const ref = spill && formatArea({ top: row, left: column, bottom: spill.endRow, right: spill.endColumn });
    const { si = "", ref: oldRef } = was?.formula?.attributes ?? {};
    if (text === formulas[row]?.[column] && !broken.has(si) && (!ref || ref === oldRef)) return was?.formula;
    return text ? element("f", ref ? { t: "array", ref } : {}, storedFormula(text)) : undefined;
  };

  const changes: CellChange[] = [];
  places.forEach((line, row) =>
    line.forEach((_, column) => {
      const [was, now] = [from?.cells[row]?.[column], readCell(book, sheet, row, column)];
      const formula = formulaAt(row, column, now.formula, was);
      const kept = formula === was?.formula && isSame(was?.value ?? null, now);
      const shown = styleAt(sheet, row, column);
      const base: number = sheet.getSheet().getCellRaw(row, column)?.custom?.style ?? 0;
      const look = changedLook(looks[base] ?? {}, shown);
      const restyled = Object.keys(look).length > 0;
      if (kept && !restyled && base === (was?.style ?? 0)) return;
      const { value } = now;
      const isText = now.type === "String" && !formula;
      const quoted = isText && (/^[=+\-@']/.test(String(value)) || Boolean(numfmt.parseValue(String(value))));
      const style = restyled || quoted ? styles.derive(base, { ...look, quoted }) : base;
      const apply = (old?: SheetCell): SheetCell =>
        kept && old ? { ...old, style } : { style, value, xml: contentXml(now, formula) };
      changes.push({ row, column, apply });
    }),
  );
  return changes;
}
