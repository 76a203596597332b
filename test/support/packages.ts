import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { Book } from "../../src/workbook/xlsx/book";
import { openPackage } from "../../src/workbook/xlsx/open";
import { Styles } from "../../src/workbook/xlsx/styles";
import { Values } from "../../src/workbook/xlsx/values";

export const AWKWARD = [
  "=North",
  "+44",
  "-East",
  "@home",
  "007",
  "1-2",
  "<b>x</b>",
  "A & B",
  "東京",
  "'=x",
  "'tis",
  " padded ",
  'say "hi", twice',
  "a;b",
  "two\nlines",
  "_x0041_",
  "_x005f_x0041_",
  "bell\u0007",
  "🚚",
  "TRUE",
];

export function partsOf(bytes): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
}

export function zipOf(parts: Record<string, string>) {
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

/** A workbook as the user might have changed it: `[part, old, new]` replaces text, or adds a part if `old` is "". */
export function changed(bytes, ...edits) {
  const parts = partsOf(bytes);
  for (const [part, from, to] of edits) {
    const text = (parts[part] ?? "").replace(from, to);
    if (text === (parts[part] ?? "")) throw new Error(`${part} has no ${from}`);
    parts[part] = text;
  }
  return zipOf(parts);
}

/** The cells of an Excel table, results included. */
export function resultCells(bytes, name) {
  const book = new Book(openPackage(bytes, "test"));
  const { sheet, area } = book.tables().find((table) => table.name === name);
  return new Values(book, new Styles(book)).read(sheet, area);
}
