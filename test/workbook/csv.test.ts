import { CsvWorkbook } from "../../src/workbook/csv/csv-workbook";
import { formatCsv, readCsv } from "../../src/workbook/csv/text";
import { AWKWARD } from "../support/packages";

const parsed = (text) => readCsv(Buffer.from(text), "Sites").cells;

test("awkward text comes back as typed", async () => {
  const workbook = new CsvWorkbook();
  const rows = AWKWARD.map((name) => [name, "x"]);
  await workbook.addInputs("", [{ name: "Sites", help: "", columns: [{ name: "Site" }, { name: "Note" }], rows }]);
  expect((await workbook.read("", ["Sites", "Lanes"])).map(({ cells }) => cells)).toEqual([
    [["Site", "Note"], ...rows],
  ]);
});

test("text that a spreadsheet would run is guarded, and negative numbers are not", () => {
  expect(Buffer.from(formatCsv([["=1+1", "+1", "-A", "@x", -5, null]])).toString()).toBe("'=1+1,'+1,'-A,'@x,-5,\n");
});

const TEXT = "Site,Cost (€)\nKöln,5\n";
test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1")],
  ["semicolons", TEXT.replaceAll(",", ";")],
  ["tabs", TEXT.replaceAll(",", "\t")],
  ["a declared separator", `sep=|\n${TEXT.replaceAll(",", "|")}`],
  ["mixed line ends", "Site,Cost (€)\rKöln,5\r\n"],
])("a file with %s is read", (_, text) => {
  expect(parsed(text)).toEqual([
    ["Site", "Cost (€)"],
    ["Köln", "5"],
  ]);
});

test("decimal commas and lists are not taken for delimiters", () => {
  expect(parsed("Site;Cost;CO2\nA;1,5;2,5\nB;3,5;4,5")[1]).toEqual(["A", "1,5", "2,5"]);
  expect(parsed("Part,Sites\nP,A;B;C\nQ,A;B;C")[1]).toEqual(["P", "A;B;C"]);
});

test("blank lines keep their rows, so that messages name the right cell", () => {
  expect(parsed("Site\n\nA\n")).toEqual([["Site"], [null], ["A"]]);
  expect(() => parsed('Site,Note\n\nA,"open\nB,x')).toThrow(expect.objectContaining({ where: "Sites!B3" }));
});

test("two files for one table are refused", async () => {
  const workbook = new CsvWorkbook({ files: ["Sites.csv", "sites.CSV"], read: () => Buffer.from("Site") });
  await expect(workbook.read("", ["Sites"])).rejects.toThrow(/Rename one/);
});
