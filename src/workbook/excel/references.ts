import { quoteSheet } from "../../tables/cells";

const TEXT = String.raw`"(?:[^"]|"")*"`;
const QUOTED = String.raw`'(?:[^']|'')*'`;
const WORD = String.raw`[\p{L}\p{N}_.\\]`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const CELLS = String.raw`(?:${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?!${WORD}|[(![])`;
const BRACKETS = String.raw`\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]`;
/** Cells of another workbook, or of a run of sheets. */
const FOREIGN = String.raw`(?:${BRACKETS}${WORD}+|${WORD}+:${WORD}+|'[^'[:]*[[:](?:[^']|'')*')!${CELLS}`;
const TOKEN = new RegExp(
  `${TEXT}|${FOREIGN}|${BRACKETS}|((?:${QUOTED}|${WORD}+)!)?(${CELLS})|${QUOTED}|#REF!(?:${CELLS})?|${WORD}+\\(?`,
  "giu",
);

/** A formula cut at its references to this workbook's cells. `parts` has the text around them. */
export interface Split {
  readonly parts: string[];
  /** `sheet` is as the formula spells it, with its "!", or else blank. */
  readonly references: { readonly sheet: string; readonly cells: string }[];
}

/** Excel shows the second spelling while the add-in is not loaded. */
export function usesGreen(formula: unknown): boolean {
  if (typeof formula !== "string" || !formula.startsWith("=") || !/green/i.test(formula)) return false;
  return [...formula.matchAll(TOKEN)].some(([token]) => /^(GREEN\.|_xldudf_GREEN_).+\($/i.test(token));
}

export function splitFormula(formula: string): Split {
  const split: Split = { parts: [], references: [] };
  let from = 0;
  for (const { 0: token, 1: sheet = "", 2: cells, index } of formula.matchAll(TOKEN)) {
    if (!cells) continue;
    split.parts.push(formula.slice(from, index));
    split.references.push({ sheet, cells });
    from = index + token.length;
  }
  split.parts.push(formula.slice(from));
  return split;
}

/** The cells whose spills a formula on `home` reads, as in `B2#`, spelt as `formatAddress` does. */
export function spillsRead(formula: string, home: string): string[] {
  const { parts, references } = splitFormula(formula);
  return references
    .filter((_, k) => parts[k + 1].startsWith("#"))
    .map(({ sheet, cells }) => `${quoteSheet(sheet ? sheetIn(sheet) : home)}!${cells.replaceAll("$", "")}`);
}

/** The name of the sheet in a prefix such as `'My data'!`. */
export function sheetIn(prefix: string): string {
  return prefix.startsWith("'") ? prefix.slice(1, -2).replaceAll("''", "'") : prefix.slice(0, -1);
}

/** A formula that only points at these addresses, so that Excel keeps them right when cells or sheets move. */
export function tracker(addresses: readonly string[]): string {
  return `=${addresses.map((address) => `ROWS(${address})`).join("+")}`;
}

/** The addresses in a tracker now. Undefined where the cells were deleted. */
export function tracked(formula: string): (Split["references"][number] | undefined)[] {
  return [...formula.matchAll(new RegExp(String.raw`ROWS\(((?:${QUOTED}|[^')])*)\)`, "g"))].map(([, address]) => {
    const [reference] = splitFormula(address).references;
    return reference?.sheet ? reference : undefined;
  });
}
