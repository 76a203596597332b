import { spillsRead, splitFormula, tracked, usesGreen } from "../../src/workbook/excel/references";

test.each([
  ["=1+green.eoq.cap(A1)", true],
  ["=_xldudf_GREEN_EOQ(1)", true],
  ['="GREEN.EOQ("&A1', false],
  ["=GREEN.EOQ!A1+'GREEN.EOQ (GreenSolve)'!A1+EVERGREEN.X(1)+T[GREEN.X(kg)]", false],
])("%s uses GREEN: %s", (formula, uses) => expect(usesGreen(formula)).toBe(uses));

test("only references to this workbook's cells are tracked", () => {
  const formula = `=GREEN.X($A$1:B2,'Bo''s (2)'!C:C,Año!3:4,"D4",LOG10(1E5),T[[#This Row],[CO2]],[1]S!E5,'[a b.xlsx]S'!E5,Jan:Dec!F6,Q1_rate)`;
  expect(splitFormula(formula).references.map(({ sheet, cells }) => sheet + cells)).toEqual([
    "$A$1:B2",
    "'Bo''s (2)'!C:C",
    "Año!3:4",
  ]);
  expect(spillsRead("=SUM($B$2#,'My data'!C3#,D4)", "Home")).toEqual(["Home!B2", "'My data'!C3"]);
  expect(tracked("=ROWS('a (2)'!A1)+ROWS(S!#REF!)+ROWS(#REF!B2)")).toEqual([
    { sheet: "'a (2)'!", cells: "A1" },
    undefined,
    undefined,
  ]);
});
