import { readFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { functions } from "../../functions/library";

const text = readFileSync(path.join(__dirname, "../../../shared/data/freight-factors.csv"), "utf8");
const [header, ...published] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
const [spilledHeader, ...spilled] = functions["FREIGHT.FACTORS"]() as unknown[][];

test("the table has the published columns and vehicles", () => {
  expect(spilledHeader).toEqual(header);
  expect(spilled.map((row) => row.slice(0, 3))).toEqual(published.map((row) => row.slice(0, 3)));
});

test.each(published.map((row, k) => [row[2], row, spilled[k]] as const))("%s", (vehicle, row, shown) => {
  ["TTW", "WTT", "WTW"].forEach((scope, k) => {
    const factor = row[3 + k];
    const perTonneKm = () => functions["FREIGHT.FACTOR"](vehicle, scope, row[0]);
    const shipment = () => functions.FREIGHT(2, 4, vehicle, scope, row[0]);
    expect(shown[3 + k]).toBe(factor ? Number(factor) : "not published");
    if (factor) expect([perTonneKm(), shipment()]).toEqual([Number(factor), 8 * Number(factor)]);
    else for (const call of [perTonneKm, shipment]) expect(call).toThrow(expect.objectContaining({ code: "#N/A" }));
  });
  expect(shown[6]).toBe(Number(row[6]));
  expect(String(shown[7]).match(/\d[\d_]*/g)).toEqual(row[7].match(/\d[\d_]*/g));
});
