import { measuresTable } from "../planning/measures";
import { headerKey } from "../tables/names";
import { Notes } from "../tables/notes";
import { settingLines, settingsTable } from "../tables/settings";
import type { Workbook } from "../workbook/workbook";
import { BASELINE } from "./baseline-table";
import { applyOverrides, type Override } from "./overrides";
import { scenariosTable } from "./scenario-list";
import { findTable, modelIn, type Source } from "./study";

/** Reads the tables that a study's model needs, with its scenarios and baseline. Faults are left for `openStudy` to report. */
export async function loadSource(
  workbook: Workbook,
  study: string,
  overrides: readonly Override[] = [],
): Promise<Source> {
  const setup = await workbook.read(study, [settingsTable.name, measuresTable.name]);
  const unheard = new Notes();
  const settings = findTable(applyOverrides(setup, overrides, unheard), settingsTable.name);
  const model = settings && modelIn(settings, settingLines(settings, unheard) ?? [], unheard);
  const names = Object.values(model?.schema.tables ?? {}).map(({ name }) => name);
  const tables = [...setup, ...(await workbook.read(study, [...names, scenariosTable.name]))];
  const used = new Set(
    tables.flatMap(({ name, sheet }) => [headerKey(name), headerKey(sheet), headerKey(`${name}${study}`)]),
  );
  const otherNames = (await workbook.names()).filter((name) => !used.has(headerKey(name)));
  return { tables, otherNames, overrides, baseline: await workbook.readResult(study, BASELINE) };
}
