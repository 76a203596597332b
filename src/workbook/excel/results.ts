import { formatAddress, textOf, type Value } from "../../tables/cells";
import { headerKey } from "../../tables/names";
import { InputError } from "../../tables/notes";
import type { OutputColumn, OutputTable } from "../../tables/output";
import { NO_CHART } from "../charts";
import {
  groupOf,
  isReplacedBy,
  unusedHelp,
  HEADER_ROW,
  HELP_ROW,
  NOT_CURRENT,
  resultTableName,
  studyOfResult,
  STYLE,
  TITLE_ROW,
} from "../layout";
import { type Area, cellAt, entryFor, findCell, isFilled, rangeOf, readCells, requireRoom } from "./areas";
import { type Charted, drawCharts } from "./charts";
import { type Contents, requireHeader, requireUnprotected, type TableEntry } from "./contents";
import { growTable, requireNoTableShifted, shrinkTable } from "./resize";
import { addSheets, fillRows, heightOf, layOut, pointWidths, requireAddable, requireFit, writeHelp } from "./sheets";

/** A result table that is in the workbook already. */
interface Existing extends TableEntry {
  readonly headers: readonly string[];
  /** The columns that the pane last wrote, which tells a dropped measure from a column of the user's. */
  readonly written: readonly string[];
  /** Undefined if the table has been moved away from its title. */
  readonly helpCell?: Area;
}

const UNFINISHED = "Not current: the latest results were not written in full. Solve again.";

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
const among = (names: readonly string[], name: string): boolean => names.some((other) => same(other, name));
const columnsKey = (excelName: string): string => `GreenSolve.columns.${excelName}`;
const isFormula = (entry: Value): boolean => String(entry).startsWith("=");
const isTyped = (entry: Value): boolean => isFilled(entry) && !isFormula(entry);

function columnOf({ area }: TableEntry, k: number): Area {
  return { ...area, row: area.row + 1, rows: area.rows - 1, column: area.column + k, columns: 1 };
}

export function findResult<T extends TableEntry>(tables: readonly T[], study: string, name: string): T | undefined {
  return tables.find((table) => same(table.name, resultTableName(name, study)));
}

async function existingResults(
  context: Excel.RequestContext,
  contents: Contents,
  study: string,
  wanted: (name: string) => boolean,
): Promise<Existing[]> {
  const own = studyOfResult(resultTableName("Summary", study)) ?? "";
  const found: Existing[] = [];
  for (const entry of contents.tables) {
    const { name, area } = entry;
    const owner = studyOfResult(name);
    if (owner === undefined || !same(owner, own) || !wanted(name)) continue;
    requireHeader(entry);
    requireUnprotected(contents, area);
    const setting = context.workbook.settings.getItemOrNullObject(columnsKey(name));
    setting.load("value");
    await context.sync();
    const written: unknown = setting.isNullObject ? [] : setting.value;
    const [headers] = await readCells(context, { ...area, rows: 1 });
    const helpCell = await findHelp(context, entry);
    found.push({
      ...entry,
      headers: headers.map(textOf),
      written: Array.isArray(written) ? written.map(String) : [],
      helpCell,
    });
  }
  return found;
}

async function findHelp(context: Excel.RequestContext, { name, area }: TableEntry): Promise<Area | undefined> {
  const row = area.row - HEADER_ROW + TITLE_ROW;
  if (row < 0) return undefined;
  const [[title]] = await readCells(context, cellAt({ ...area, row }));
  const titled = headerKey(textOf(title)).startsWith(headerKey(name.split("_")[1]));
  return titled ? cellAt({ ...area, row: row - TITLE_ROW + HELP_ROW }) : undefined;
}

interface Refill {
  readonly old: Existing;
  readonly output: OutputTable;
  readonly added: readonly string[];
  readonly dropped: readonly string[];
}

/** Works out how a table must change, and refuses if that would harm anything of the user's. */
async function planRefill(
  context: Excel.RequestContext,
  contents: Contents,
  old: Existing,
  output: OutputTable,
): Promise<Refill> {
  const { area, headers, written, hasTotals } = old;
  const wanted = output.columns.map(({ name }) => name);
  const added = wanted.filter((name) => !among(headers, name));
  const dropped = headers.filter((name) => !among(wanted, name) && among(written, name));
  for (const [k, header] of headers.entries()) {
    if (among(wanted, header) || dropped.includes(header)) continue;
    // A column of formulas follows the new rows. Typed values would end up beside the wrong ones.
    const typed = await findCell(context, columnOf(old, k), isTyped);
    if (typed)
      throw new InputError(
        formatAddress(typed),
        `The column "${header}" is not part of the new plan, whose rows will differ. Move it to another sheet or delete it, then solve again.`,
      );
  }
  requireFit(output, area.row);
  const [rows, totals] = [heightOf(output), Number(hasTotals)];
  const columns = area.columns + added.length - dropped.length;
  await requireRoom(context, output.name, { ...area, rows: area.rows + totals }, rows + totals, columns);
  if (added.length + dropped.length > 0) requireNoTableShifted(contents, old, "columns");
  if (rows < area.rows || (hasTotals && rows > area.rows))
    requireNoTableShifted(contents, { ...old, area: { ...area, columns } }, "rows");
  return { old, output, added, dropped };
}

async function refill(context: Excel.RequestContext, { old, output, added, dropped }: Refill): Promise<void> {
  const { table, helpCell } = old;
  // A filter would hide rows of the new plan for what the old one held.
  table.clearFilters();
  for (const name of added) table.columns.add(undefined, undefined, name);
  for (const name of [...dropped].reverse()) table.columns.getItemAt(old.headers.indexOf(name)).delete();
  const headers = [...old.headers.filter((name) => !dropped.includes(name)), ...added];
  const area = { ...old.area, columns: headers.length };
  const rows = heightOf(output);
  const places = output.columns.map(({ name }) => headers.findIndex((header) => same(header, name)));
  if (rows > area.rows) await growTable(context, { ...old, area }, rows, places[0]);
  if (rows < area.rows) await shrinkTable(context, { ...old, area }, rows);
  const formats = places.map((k) =>
    rangeOf(context, cellAt({ ...area, column: area.column + k })).format.load("columnWidth"),
  );
  await fillRows(context, area, output, places);
  pointWidths(output).forEach((width, k) => {
    // A width of 0 is a column that the user hid.
    if (formats[k].columnWidth > 0 && formats[k].columnWidth < width) formats[k].columnWidth = width;
  });
  if (helpCell) writeHelp(context, helpCell, output.help, STYLE.helpColor);
}

/** What a table that the new plan lacks is refilled with. */
async function emptied(context: Excel.RequestContext, old: Existing): Promise<OutputTable> {
  const columns: OutputColumn[] = [];
  for (const [k, name] of old.headers.entries()) {
    // The command line keeps no record of its columns, but it writes no formulas.
    const own =
      old.written.length > 0 ? among(old.written, name) : !(await findCell(context, columnOf(old, k), isFormula));
    if (own) columns.push({ name });
  }
  return { name: old.name, help: unusedHelp(old.name), columns, rows: [] };
}

export async function writeResults(
  context: Excel.RequestContext,
  contents: Contents,
  study: string,
  outputs: readonly OutputTable[],
): Promise<void> {
  const existing = await existingResults(context, contents, study, (name) => isReplacedBy(name, outputs));
  const refills: Refill[] = [];
  for (const old of existing) {
    const output = outputs.find(({ name }) => same(resultTableName(name, study), old.name));
    // With neither GreenSolve's title nor its record, the table is the user's, whatever it is called.
    if (!output && !old.helpCell && old.written.length === 0) continue;
    refills.push(await planRefill(context, contents, old, output ?? (await emptied(context, old))));
  }
  const fresh = outputs.filter(({ name }) => !findResult(existing, study, name));
  const names = fresh.map(({ name }) => resultTableName(name, study));
  for (const output of fresh) requireFit(output, HEADER_ROW);
  await requireAddable(context, contents, names);

  // Excel keeps what a failed batch had done. The Summary goes last, so that half a plan is never called optimal.
  await mark(context, existing, study, UNFINISHED);
  const areas = addSheets(context, contents, study, fresh);
  const steps = [
    ...refills.map((step) => ({ name: step.old.name, output: step.output, write: () => refill(context, step) })),
    ...fresh.map((output, k) => ({
      name: names[k],
      output,
      write: () => layOut(context, areas[k], output, names[k], "result"),
    })),
  ];
  const isSummary = ({ name }: { name: string }): number => Number(same(name, resultTableName("Summary", study)));
  for (const { name, output, write } of steps.sort((a, b) => isSummary(a) - isSummary(b))) {
    await write();
    context.workbook.settings.add(
      columnsKey(name),
      output.columns.map((column) => column.name),
    );
  }
  // The results are safe before any chart is tried.
  await context.sync();
  const charted: (Charted & { helpCell?: Area })[] = [
    ...refills.map(({ old: { name, area, helpCell }, output, added, dropped }) => ({
      name,
      output,
      helpCell,
      area: { ...area, rows: heightOf(output), columns: area.columns + added.length - dropped.length },
      columnsBefore: area.columns,
    })),
    ...fresh.flatMap((output, k) => {
      const [area, helpCell] = [areas[k], cellAt({ ...areas[k], row: HELP_ROW })];
      return output.charts ? { name: names[k], output, helpCell, area, columnsBefore: area.columns } : [];
    }),
  ];
  for (const table of charted) {
    const drawn = await drawCharts(context, table);
    if (!drawn && table.helpCell) writeHelp(context, table.helpCell, table.output.help + NO_CHART, STYLE.helpColor);
  }
}

export async function markResultsOld(
  context: Excel.RequestContext,
  contents: Contents,
  study: string,
  reason: string,
): Promise<void> {
  const plan = await existingResults(context, contents, study, (name) => groupOf(name) === "plan");
  await mark(context, plan, study, reason);
}

async function mark(
  context: Excel.RequestContext,
  existing: readonly Existing[],
  study: string,
  reason: string,
): Promise<void> {
  for (const { helpCell } of existing) if (helpCell) writeHelp(context, helpCell, reason, STYLE.warningColor);
  const summary = findResult(existing, study, "Summary");
  if (!summary) return;
  const { area, headers } = summary;
  const row = (await readCells(context, area)).findIndex((cells) => cells[headers.indexOf("Item")] === "Status");
  for (const [header, text] of [
    ["Value", NOT_CURRENT],
    ["Note", reason],
  ]) {
    const k = headers.indexOf(header);
    if (row >= 0 && k >= 0)
      rangeOf(context, cellAt({ ...area, row: area.row + row, column: area.column + k })).values = [[entryFor(text)]];
  }
}
