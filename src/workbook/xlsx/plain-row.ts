import type { XmlElement } from "./xml";

const ROW = /<row r="(\d+)"((?: [\w:]+="[^"&<]*")*)>/y;
const STRING = /^<si><t(?: xml:space="preserve")?>([^<&\r]+)<\/t><\/si>$/;
const ATTRIBUTE = / ([\w:]+)="([^"]*)"/g;
const CELL =
  /<c r="(\w+)"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|><v>([^<&\r]+)<\/v><\/c>|><is><t>([^<&\r]+)<\/t><\/is><\/c>)/y;

/** A row of plain values, as nearly all are, read faster than the XML parser can. Undefined for any other. */
export function plainRow(xml: string): XmlElement | undefined {
  ROW.lastIndex = 0;
  const start = ROW.exec(xml);
  if (!start || !xml.endsWith("</row>")) return undefined;
  const row: XmlElement = { name: "row", attributes: { r: start[1] }, children: [] };
  if (start[2]) for (const [, key, value] of start[2].matchAll(ATTRIBUTE)) row.attributes[key] = value;
  for (CELL.lastIndex = ROW.lastIndex; CELL.lastIndex < xml.length - "</row>".length;) {
    const cell = CELL.exec(xml);
    if (!cell) return undefined;
    const attributes: Record<string, string> = { r: cell[1] };
    if (cell[2]) attributes.s = cell[2];
    if (cell[3]) attributes.t = cell[3];
    const content = cell[4] ? [around("v", cell[4])] : cell[5] ? [around("is", around("t", cell[5]))] : [];
    row.children.push({ name: "c", attributes, children: content });
  }
  return row;
}

/** The same for a shared string. */
export function plainString(xml: string): XmlElement | undefined {
  const text = STRING.exec(xml)?.[1];
  return text === undefined ? undefined : around("si", around("t", text));
}

function around(name: string, child: XmlElement | string): XmlElement {
  return { name, attributes: {}, children: [child] };
}
