import { addressIn, type RawTable } from "./cells";
import { currencyIn } from "./figures";
import type { Header } from "./header";
import { headerKey, withoutUnit } from "./names";
import type { Notes } from "./notes";
import type { MeasureName, Slot } from "./slots";

const SCALED = /^(?:[km](?:\p{Sc}|eur|usd|gbp)|\p{Sc}[km])(?!\p{L})|(?<!\d)000|thousand|million/u;

/** The units of mass, length, energy, volume and money that can be told apart, each with its spellings. */
const KINDS = [
  ["g gram grams", "kg kgs kilogram kilograms", "t ton tons tonne tonnes", "kt", "mt", "lb lbs"],
  ["m metre metres meter meters", "km kms kilometre kilometres kilometer kilometers", "mi mile miles"],
  ["wh", "kwh", "mwh", "gwh", "kj", "mj", "gj", "tj"],
  ["l litre litres liter liters", "m3", "gal gallon gallons"],
  ["€ eur euro euros", "$ usd dollar dollars", "£ gbp", "chf", "₹ inr", "¥ jpy cny", "pln", "sek", "nok", "dkk"],
];

/** Only the first word counts, as in "kg CO2e per unit" or "€/year". */
function recognise(unit: string): { kind: number; size: number } | undefined {
  const words = unit.normalize("NFKC").toLowerCase();
  const first = /\p{Sc}|[a-z]+3?/u.exec(words.replace(/co2(eq?)?/, " "))?.[0] ?? "";
  const sizes = KINDS.map((units) => units.findIndex((spellings) => spellings.split(" ").includes(first)));
  const kind = sizes.findIndex((size) => size >= 0);
  return kind < 0 ? undefined : { kind, size: sizes[kind] };
}

/** Two units of one kind, such as t and kg, that are known not to be the same. */
export function clash(given: string, wanted: string): boolean {
  const [one, other] = [recognise(given), recognise(wanted)];
  return !!one && !!other && one.kind === other.kind && one.size !== other.size;
}

function differ(given: string, wanted: string): boolean {
  return (SCALED.test(headerKey(given)) && !SCALED.test(headerKey(wanted))) || clash(given, wanted);
}

/** What stands in brackets at the end of a header. */
export function unitIn(label: string): string {
  return label.slice(withoutUnit(label).length + 1, -1);
}

export function notConverted(label: string, given: string, wanted: string): string {
  return `${label} is read as it stands, not converted from "${given}". Give it in ${wanted || "the same unit as the other columns"}.`;
}

function wantedFor(slot: Slot, measures: readonly MeasureName[]): string {
  return slot.field.unit ?? measures[slot.feeds[0]?.measure]?.unit ?? "";
}

/** A unit after a header or a setting's name converts nothing, so one that would change the figures is warned of. */
export function warnOfUnit(
  label: string,
  where: string,
  slot: Slot,
  measures: readonly MeasureName[],
  notes: Notes,
): void {
  const [given, wanted] = [unitIn(label), wantedFor(slot, measures)];
  if (differ(given, wanted)) notes.warn(where, notConverted(slot.label, given, wanted));
}

/** The same for a currency typed beside a figure, once for the column. */
export function warnOfCurrency(
  raw: RawTable,
  header: Header,
  { column, slot }: Header["columns"][number],
  measures: readonly MeasureName[],
  notes: Notes,
): void {
  const wanted = wantedFor(slot, measures);
  for (let row = header.row + 1; wanted && row < raw.cells.length; row++) {
    const given = currencyIn(raw.cells[row][column]);
    if (!given) continue;
    if (clash(given, wanted)) notes.warn(addressIn(raw, row, column), notConverted(slot.label, given, wanted));
    return;
  }
}
