import { InputError } from "../../tables/notes";
import { type Area, parseArea } from "./area";
import { contentType } from "./open";
import { type Package, ROOT } from "./package";
import {
  childOf,
  childrenOf,
  decodeText,
  element,
  encodeName,
  ensureChild,
  isOn,
  textIn,
  type XmlElement,
} from "./xml";

export interface SheetPart {
  readonly name: string;
  readonly part: string;
}

export interface TablePart {
  readonly name: string;
  readonly part: string;
  readonly sheet: SheetPart;
  /** Header and totals row included. */
  readonly area: Area;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  readonly columns: readonly string[];
}

export interface DefinedName {
  readonly name: string;
  /** Absent if the name is a formula, a constant or a broken reference. */
  readonly range?: { readonly sheet: SheetPart; readonly area: Area };
}

const AFTER_CALCULATION = [
  "oleSize",
  "customWorkbookViews",
  "pivotCaches",
  "smartTagPr",
  "smartTagTypes",
  "webPublishing",
  "fileRecoveryPr",
  "webPublishObjects",
  "extLst",
];

/** The workbook part: which sheets, tables and names there are, and where. */
export class Book {
  readonly part: string;
  /** These two differ between strict and transitional files, and new parts must follow suit. */
  readonly namespace: string;
  readonly relationshipNamespace: string;

  constructor(readonly parts: Package) {
    const [main] = parts.related(ROOT, "officeDocument");
    this.part = main.part;
    this.namespace = this.root.attributes.xmlns;
    this.relationshipNamespace = main.type.slice(0, main.type.lastIndexOf("/"));
  }

  private get root(): XmlElement {
    return this.parts.xml(this.part);
  }

  get countsDatesFrom1904(): boolean {
    return isOn(childOf(this.root, "workbookPr")?.attributes.date1904);
  }

  /** Of every kind of sheet, chart sheets included. */
  sheetNames(): string[] {
    return this.sheetList().map(({ attributes }) => decodeText(attributes.name));
  }

  sheets(): SheetPart[] {
    const related = this.parts.related(this.part, "worksheet");
    return this.sheetList().flatMap(({ attributes }) => {
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = related.find((one) => one.id === id)?.part;
      return part ? [{ name: decodeText(attributes.name), part }] : [];
    });
  }

  tables(): TablePart[] {
    return this.sheets().flatMap((sheet) =>
      this.parts.related(sheet.part, "table").map(({ part }) => {
        const root = this.parts.xml(part);
        const { displayName, name, ref = "", headerRowCount, totalsRowCount } = root.attributes;
        const area = parseArea(ref);
        if (!area) throw this.parts.damaged(`a table on ${sheet.name} has no range`);
        return {
          name: decodeText(displayName ?? name ?? ""),
          part,
          sheet,
          area,
          hasHeader: headerRowCount !== "0",
          hasTotals: Number(totalsRowCount) > 0,
          columns: childrenOf(childOf(root, "tableColumns")).map((column) => decodeText(column.attributes.name ?? "")),
        };
      }),
    );
  }

  /** The user's own, with those of the whole workbook ahead of those of one sheet. */
  definedNames(): DefinedName[] {
    const sheets = this.sheets();
    return childrenOf(childOf(this.root, "definedNames"))
      .filter(({ attributes }) => !attributes.name.startsWith("_xl"))
      .sort((a, b) => Number("localSheetId" in a.attributes) - Number("localSheetId" in b.attributes))
      .map((definition) => {
        const [, quoted, plain, reference = ""] =
          /^(?:'(.+)'|([^'!]+))!([$\w:]+)$/.exec(textIn(definition).trim()) ?? [];
        const sheetName = (quoted?.replaceAll("''", "'") ?? plain)?.toLowerCase();
        const sheet = sheets.find(({ name }) => name.toLowerCase() === sheetName);
        const area = parseArea(reference);
        return { name: definition.attributes.name, range: sheet && area && { sheet, area } };
      });
  }

  /** Adds a part beside the workbook's own, with a free number for any `#` in its name. */
  addPart(source: string, kind: string, pattern: string, root: XmlElement): { part: string; id: string } {
    const part = this.parts.freeName(this.part.replace(/[^/]*$/, pattern));
    root.attributes.xmlns = this.namespace;
    return { part, id: this.parts.add(source, `${this.relationshipNamespace}/${kind}`, part, contentType(kind), root) };
  }

  /** Last, so that names local to a sheet keep their sheet's number. */
  addSheet(name: string, root: XmlElement): SheetPart {
    if (isOn(childOf(this.root, "workbookProtection")?.attributes.lockStructure))
      throw new InputError(
        this.parts.label,
        "The workbook is protected, so no sheet can be added. Unprotect it under Review.",
      );
    const { part, id } = this.addPart(this.part, "worksheet", "worksheets/sheet#.xml", root);
    const sheetId = Math.max(0, ...this.sheetList().map(({ attributes }) => Number(attributes.sheetId))) + 1;
    const workbook = this.parts.edit(this.part);
    workbook.attributes["xmlns:r"] ??= this.relationshipNamespace;
    childOf(workbook, "sheets")?.children.push(element("sheet", { name: encodeName(name), sheetId, "r:id": id }));
    return { name, part };
  }

  freeTableId(): number {
    return Math.max(0, ...this.tables().map(({ part }) => Number(this.parts.xml(part).attributes.id) || 0)) + 1;
  }

  /** The stored values of formulas on the results are out of date, and so may be the order of calculation. */
  askForRecalculation(): void {
    for (const chain of this.parts.related(this.part, "calcChain")) this.parts.remove(this.part, chain);
    ensureChild(this.parts.edit(this.part), "calcPr", AFTER_CALCULATION).attributes.fullCalcOnLoad = "1";
  }

  private sheetList(): XmlElement[] {
    return childrenOf(childOf(this.root, "sheets"), "sheet");
  }
}
