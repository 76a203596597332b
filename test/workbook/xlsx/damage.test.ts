import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { InputError } from "../../../src/tables/notes";
import { resultTable } from "../../../src/tables/output";
import { XlsxWorkbook } from "../../../src/workbook/xlsx/xlsx-workbook";
import { zipEntries, zipEntry, zipOf } from "../../../src/workbook/xlsx/zip";
import { AWKWARD, changed, partsOf } from "../../support/packages";

const [SHEET, TABLE, BOOK] = ["xl/worksheets/sheet1.xml", "xl/tables/table1.xml", "xl/workbook.xml"];
const CELLS = [
  ["Site", "Cost"],
  ["North", 1234],
  ["South", 5678],
];
const PLAIN = ["xl/tables/table1.xml", /(name|displayName)="Sites"/g, '$1="Other"'];

async function workbookOf([header, ...rows]) {
  const workbook = XlsxWorkbook.blank();
  await workbook.addInputs("", [{ name: "Sites", help: "", columns: header.map((name) => ({ name })), rows }]);
  return workbook.toBytes();
}
const read = async (bytes) => (await XlsxWorkbook.open(bytes, "x.xlsx").read("", ["Sites"]))[0]?.cells;
const outcomeOf = (bytes) => read(bytes).catch((error) => (error instanceof InputError ? "refused" : error));
const claiming = (bytes, part, claim) =>
  zipOf([...zipEntries(bytes)].map((entry) => (entry.name === part ? { ...entry, ...claim } : entry)));

let clean;
beforeAll(async () => (clean = await workbookOf(CELLS as any)));

test("random tables come back as written, as inputs and as refilled results", async () => {
  const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", minLength: 1 }));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const cell = fc.oneof(text, number, fc.boolean(), fc.constant(null));
  const tables = fc
    .uniqueArray(text, { minLength: 1, maxLength: 5, selector: (name) => name.toLowerCase() })
    .chain((header) => {
      const rows = fc.array(fc.tuple(...header.map(() => cell)), { minLength: 1 });
      return fc.tuple(fc.constant(header), rows, rows);
    });
  const property = fc.asyncProperty(tables, async ([header, first, second]) => {
    let bytes = await workbookOf([header, ...first]);
    for (const rows of [first, second]) {
      const workbook = XlsxWorkbook.open(bytes, "x.xlsx");
      await workbook.writeResults("", [{ name: "Plan", help: "", columns: header.map((name) => ({ name })), rows }]);
      bytes = workbook.toBytes();
    }
    const cells = await read(bytes);
    expect([header, ...first].map((row, r) => row.map((_, k) => cells[r]?.[k] ?? null))).toEqual([header, ...first]);
    expect(await XlsxWorkbook.open(bytes, "x.xlsx").readResult("", "Plan")).toEqual([header, ...second]);
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
});

test("a file cut short anywhere is refused", async () => {
  for (let length = 0; length < clean.length; length += 13)
    expect(await outcomeOf(clean.slice(0, length))).toBe("refused");
});

test.each([0, 6] as const)("a changed byte is refused or harmless, at compression level %i", async (level) => {
  const zip = zipSync(unzipSync(clean), { level });
  let refused = 0;
  const places = fc.oneof(fc.nat(zip.length - 1), fc.integer({ min: zip.length - 800, max: zip.length - 1 }));
  for (const [at, bit] of fc.sample(fc.tuple(places, fc.nat(7)), { seed: 6, numRuns: 300 })) {
    const outcome = await outcomeOf(zip.map((byte, k) => (k === at ? byte ^ (1 << bit) : byte)));
    if (outcome === "refused") refused++;
    else expect([at, outcome]).toEqual([at, CELLS]);
  }
  expect(refused).toBeGreaterThan(100);
});

test("a changed digit fails the checksum, and a damaged part that is never read is not passed on", async () => {
  const stored = Buffer.from(zipSync(unzipSync(clean), { level: 0 }));
  stored.write("9", stored.indexOf("1234"));
  await expect(read(stored)).rejects.toThrow(/damaged: xl\/worksheets\/sheet1.xml/);
  const workbook = XlsxWorkbook.open(claiming(clean, "xl/theme/theme1.xml", { crc: 1 }), "x.xlsx");
  expect(() => workbook.toBytes()).toThrow(/damaged: xl\/theme/);
});

test.each([
  [/1 GB/, { size: 2 ** 31 }],
  [/200 times/, { size: 2 ** 26 }],
  [/500 MB/, { size: 2 ** 29, data: new Uint8Array(2 ** 22) }],
  [/damaged/, { size: 100 }],
  [/damaged/, { size: 100_000 }],
  [/damaged/, { data: zipEntry("", new Uint8Array(2 ** 21)).data }],
  [/damaged/, { method: 12 }],
  [/twice/, { name: BOOK }],
])("a sheet's claims are checked: %s", async (message, claim) => {
  await expect(read(claiming(clean, SHEET, claim))).rejects.toThrow(message);
});

const below = (rows) => [SHEET, "</sheetData>", `${rows}</sheetData>`];
const farRight = (row) => `<row r="${row}"><c r="XFD${row}"><v>1</v></c></row>`;
test.each([
  [/outside/, [below(farRight(1_048_577))]],
  [/outside/, [below(farRight(7.5))]],
  [/outside/, [below('<row r="9"><c r="XFE9"/></row>')]],
  [/twice/, [below('<row r="5"><c r="B5"><v>1</v></c></row>')]],
  [/text of a cell/, [[SHEET, /<c r="B5"[^>]*>/, '<c r="B5" t="s">']]],
  [/besides cells/, [below("<a>".repeat(500))]],
  [/cannot be read/, [[SHEET, "</worksheet>", ""]]],
  [/wider than/, [[TABLE, "A4:B6", "A4:XFD1048576"]]],
  [/no range/, [[TABLE, "A4:B6", "A4:B99999999"]]],
  [/Sites is missing/, [[BOOK, /r:id="\w+"/, 'r:id="lost"']]],
  [/no name/, [[BOOK, 'name="Sites"', ""]]],
  [/20 million/, [PLAIN, below(Array.from({ length: 1300 }, (_, k) => farRight(k + 9)).join(""))]],
])("unsound XML is explained: %s", async (message, edits) => {
  const failure = await read(changed(clean, ...edits)).catch((error) => error);
  expect([failure instanceof InputError, failure.message]).toEqual([true, expect.stringMatching(message)]);
});

test("a huge dimension and one far-off cell do no harm", async () => {
  const bytes = changed(
    clean,
    [SHEET, /<dimension.*?>/, '<dimension ref="A1:XFD1048576"/>'],
    below(farRight(1_048_576)),
  );
  expect(await read(bytes)).toEqual(CELLS);
  const cells = await read(changed(bytes, PLAIN));
  expect([cells.slice(3, 6), cells.length]).toEqual([CELLS, 1_048_576]);
});

test("every part of the user's keeps its bytes, a sheet called Summary among them", async () => {
  const mine = {
    ...unzipSync(
      changed(
        clean,
        [BOOK, 'name="Sites"', 'name="Summary"'],
        below('<row r="9"><c r="A9"><f>B5*2</f><v>2468</v></c></row>'),
      ),
    ),
    "xl/vbaProject.bin": Uint8Array.from({ length: 200_000 }, (_, k) => (k * k) % 251),
    "xl/pivotTables/pivotTable1.xml": strToU8("<pivotTableDefinition  name='Mine' />"),
    "xl/charts/chart1.xml": strToU8("<chartSpace></chartSpace>"),
  };
  const workbook = XlsxWorkbook.open(zipSync(mine), "x.xlsx");
  await workbook.writeResults("", [resultTable("Summary", "", ["Item", "Value"], [["Cost", 1234.5]])]);
  const [after, text] = [unzipSync(workbook.toBytes()), partsOf(workbook.toBytes())];
  expect(
    Object.keys(mine)
      .filter((part) => Buffer.compare(mine[part], after[part]))
      .sort(),
  ).toEqual(["[Content_Types].xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", BOOK]);
  expect(text[BOOK]).toMatch(/name="Summary".*name="Summary \(GreenSolve\)"/);
  expect(text["xl/styles.xml"]).toContain(/<cellXfs.*?>(.*)<\/cellXfs>/.exec(partsOf(clean)["xl/styles.xml"])[1]);
});
