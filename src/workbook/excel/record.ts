// What GreenSolve has made in a workbook, in the custom XML part that the command line keeps too.
import { RECORD_NAMESPACE } from "../xlsx/record";
import {
  childrenOf,
  decodeText,
  element,
  encodeName,
  formatXml,
  parseXml,
  removeChildren,
  type XmlElement,
} from "../xlsx/xml";

/** A sheet that was about to be added for a result table. A failed write may have left it without that table. */
export interface BegunSheet {
  readonly name: string;
  readonly title: string;
  readonly table: string;
}

export class ResultRecord {
  private constructor(
    private readonly context: Excel.RequestContext,
    private readonly root: XmlElement,
    private part?: Excel.CustomXmlPart,
  ) {}

  static async load(context: Excel.RequestContext): Promise<ResultRecord> {
    const parts = context.workbook.customXmlParts.getByNamespace(RECORD_NAMESPACE);
    const loaded = parts.load("items/id");
    await context.sync();
    const [first] = loaded.items;
    if (!first) return new ResultRecord(context, element("columns", { xmlns: RECORD_NAMESPACE }));
    const part = context.workbook.customXmlParts.getItem(first.id);
    const xml = part.getXml();
    await context.sync();
    // The text is decoded already, whatever encoding its declaration names.
    const text = xml.value.replace(/^\s*<\?xml.*?\?>/s, "");
    return new ResultRecord(context, parseXml([new TextEncoder().encode(text)]), part);
  }

  /** The columns that GreenSolve wrote in a table, which tells one that it has dropped from the user's. */
  columns(table: string): string[] {
    return childrenOf(this.root)
      .filter(({ attributes }) => attributes.table === table)
      .map(({ attributes }) => decodeText(attributes.name ?? ""));
  }

  setColumns(table: string, names: readonly string[]): void {
    removeChildren(this.root, ({ attributes }) => attributes.table === table);
    for (const name of new Set(names)) this.root.children.push(element("column", { table, name: encodeName(name) }));
  }

  begun(): BegunSheet[] {
    return childrenOf(this.root)
      .filter(({ name }) => name === "begun")
      .map(({ attributes: { sheet = "", title = "", holds = "" } }) => ({ name: sheet, title, table: holds }));
  }

  setBegun(sheets: readonly BegunSheet[]): void {
    removeChildren(this.root, ({ name }) => name === "begun");
    for (const { name, title, table } of sheets)
      this.root.children.push(element("begun", { sheet: name, title, holds: table }));
  }

  /** Takes effect in order with whatever else the next sync sends. */
  save(): void {
    const xml = formatXml(this.root);
    if (this.part) this.part.setXml(xml);
    else this.part = this.context.workbook.customXmlParts.add(xml);
  }
}
