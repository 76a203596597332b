import { XlsxWorkbook } from "../../../src/workbook/xlsx/xlsx-workbook";
import { zipOf } from "../../support/packages";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const relationships = (...list) =>
  `<Relationships>${list.map(([kind, target], k) => `<Relationship Id="r${k}" Type="${RELATED}/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

/** One sheet, with prefixed tags and absolute targets as some programs write them. */
function workbookOf(rows, { sheet = "Sites", names = "", table = "", strings = "", settings = "" } = {}) {
  const prefixed = (root, xml) =>
    `<x:${root} xmlns:x="${MAIN}" xmlns:q="${RELATED}">${xml.replace(/<(\/?)(?=\w)/g, "<$1x:")}</x:${root}>`;
  const parts = {
    "_rels/.rels": relationships(["officeDocument", "/xl/book.xml"]),
    "xl/book.xml": prefixed(
      "workbook",
      `${settings}<sheets><sheet name="${sheet}" sheetId="1" q:id="r0"/></sheets><definedNames>${names}</definedNames>`,
    ),
    "xl/_rels/book.xml.rels": relationships(
      ["worksheet", "/xl/s/One.xml"],
      ["sharedStrings", "text.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/s/one.xml": prefixed("worksheet", `<sheetData>${rows}</sheetData>`),
    "xl/s/_rels/one.xml.rels": table ? relationships(["table", "../t.xml"]) : relationships(),
    "xl/t.xml": table,
    "xl/text.xml": prefixed("sst", strings),
    "xl/styles.xml": prefixed(
      "styleSheet",
      `<numFmts><numFmt numFmtId="164" formatCode="mmm\\ yy"/><numFmt numFmtId="165" formatCode='[Red]0" days"'/></numFmts>
       <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`,
    ),
  };
  return XlsxWorkbook.open(zipOf(parts), "test.xlsx");
}

const sitesIn = async (workbook) => (await workbook.read("", ["Sites"]))[0];
const COLUMNS = '<tableColumns><tableColumn name="a"/><tableColumn name="b"/></tableColumns></table>';
const GRID = [1, 2, 3, 4].map((row) => `<row><c><v>${row}1</v></c><c><v>${row}2</v></c></row>`).join("");

test.each([
  ['<c t="s"><v>0</v></c>', "Le Havre"],
  ['<c t="inlineStr"><is><t>a_x000D_b _x005F_x0041_</t></is></c>', "a\rb _x0041_"],
  ['<c t="inlineStr"><is><t><![CDATA[A & B]]></t></is></c>', "A & B"],
  ['<c t="b"><v>0</v></c>', false],
  ['<c t="e"><f>NA()</f><v>#N/A</v></c>', { error: "#N/A" }],
  ["<c><f>_xldudf_GREEN_EOQ(50,40,2)</f><v>44.72</v></c>", 44.72],
  ["<c><f>1+1</f><v/></c>", { error: expect.stringContaining("no stored value") }],
  ['<c t="str"><f>""</f><v></v></c>', null],
  ['<c s="1"><v>45292</v></c>', "2024-01-01"],
  ['<c s="2"><v>45292.5</v></c>', "2024-01-01 12:00:00"],
  ['<c s="3"><v>45292</v></c>', 45292],
  ['<c t="d"><v>2024-01-01T00:00:00Z</v></c>', "2024-01-01"],
])("%s is read", async (cell, value) => {
  const strings =
    '<si><r><t xml:space="preserve">Le </t></r><r><rPr><b/></rPr><t>Havre</t></r><rPh><t>guide</t></rPh></si>';
  const { cells } = await sitesIn(workbookOf(`<row r="2">${cell}<c r="C2"><v>1</v></c></row>`, { strings }));
  expect(cells).toEqual([[value, null, 1]]);
});

test("dates may count from 1904", async () => {
  const workbook = workbookOf('<row><c s="1"><v>43830</v></c></row>', { settings: '<workbookPr date1904="1"/>' });
  expect((await sitesIn(workbook)).cells).toEqual([["2024-01-01"]]);
});

test("a table comes before a defined name, which comes before a sheet", async () => {
  const sheet = "Bob's plan (Q1)";
  const names = `<definedName name="sites">'Bob''s plan (Q1)'!$A$3:$B$4</definedName>`;
  const table = '<table displayName="SITES" ref="B2:B4" totalsRowCount="1"/>';
  expect(await sitesIn(workbookOf(GRID, { sheet, names, table }))).toEqual({
    name: "Sites",
    sheet,
    top: 1,
    left: 1,
    cells: [[22], [32]],
  });
  expect(await sitesIn(workbookOf(GRID, { sheet, names }))).toMatchObject({
    top: 2,
    cells: [
      [31, 32],
      [41, 42],
    ],
  });
  const columns = '<definedName name="Sites">Sites!$B:$B</definedName>';
  expect((await sitesIn(workbookOf(GRID, { names: columns }))).cells).toEqual([[12], [22], [32], [42]]);
  expect(await sitesIn(workbookOf(GRID, { sheet }))).toBeUndefined();
});

test("a sheet is read without the totals row of a table on it", async () => {
  const { cells } = await sitesIn(
    workbookOf(GRID, { table: '<table displayName="Table1" ref="A1:B4" totalsRowCount="1">' + COLUMNS }),
  );
  expect(cells.slice(2)).toEqual([
    [31, 32],
    [null, null],
  ]);
});

test("a name may belong to one sheet or stand for a table, but two such are not guessed between", async () => {
  const local = (area, id = 0) => `<definedName name="Sites" localSheetId="${id}">Data!${area}</definedName>`;
  const read = (names) =>
    sitesIn(workbookOf(GRID, { sheet: "Data", names, table: `<table displayName="T" ref="A2:B3">${COLUMNS}` }));
  const whole = '<definedName name="Sites">T[#All]</definedName>';
  expect((await read(local("$B$3:$B$4"))).cells).toEqual([[32], [42]]);
  expect((await read(local("$B$3:$B$4") + whole)).cells.flat()).toEqual([21, 22, 31, 32]);
  await expect(read(local("$B$3:$B$4") + local("$A$1:$A$2", 1))).rejects.toMatchObject({
    where: "Data!A1",
    message: expect.stringContaining("Data!B3"),
  });
});

test("hidden rows count, and rows keep their numbers however far down", async () => {
  const rows = '<row r="900" hidden="1"><c r="A900"><v>1</v></c></row><row><c r="A902"><v>2</v></c></row>';
  expect(await sitesIn(workbookOf(rows))).toMatchObject({ top: 899, cells: [[1], [], [2]] });
});

test("the 0 that a script stores for a formula is no value", async () => {
  const row = "<row><c><f>1+1</f><v>0</v></c><c><v>0</v></c></row>";
  const read = async (settings) => (await sitesIn(workbookOf(row, { settings }))).cells[0];
  expect(await read('<calcPr calcId="124519" fullCalcOnLoad="1"/>')).toEqual([{ error: expect.any(String) }, 0]);
  expect(await read('<calcPr calcId="191029" fullCalcOnLoad="1"/>')).toEqual([0, 0]);
});

const compound = (stream) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
test.each([
  [/encrypted/, compound("EncryptedPackage")],
  [/\.xls\./, compound("Workbook")],
  [/not an Excel workbook/, Buffer.from("Site,Cost")],
  [/not an Excel workbook/, Buffer.alloc(0)],
  [/not an Excel workbook/, zipOf({ "notes.txt": "" })],
  [/OpenDocument/, zipOf({ "content.xml": "" })],
  [/damaged/, zipOf({ "notes.txt": "" }).slice(0, 40)],
  [/damaged/, zipOf({ "_rels/.rels": "<Relationships>" })],
])("a file that cannot be read is explained: %s", (message, bytes) => {
  expect(() => XlsxWorkbook.open(bytes, "x.xlsx")).toThrow(
    expect.objectContaining({ where: "x.xlsx", message: expect.stringMatching(message) }),
  );
});
