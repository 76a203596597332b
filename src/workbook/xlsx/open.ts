import { InputError } from "../../tables/notes";
import { STYLE } from "../layout";
import { CONTENT_TYPES, Package, ROOT } from "./package";
import { DECLARATION, element } from "./xml";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const WORKBOOK = "xl/workbook.xml";
const SAVE_AS = "Open it in Excel and save it as .xlsx.";

export function contentType(kind: string): string {
  return `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
}

function holds(bytes: Uint8Array, text: string): boolean {
  const codes = [...text].map((character) => character.charCodeAt(0));
  for (let at = bytes.indexOf(codes[0]); at >= 0; at = bytes.indexOf(codes[0], at + 1))
    if (codes.every((code, k) => bytes[at + 2 * k] === code)) return true;
  return false;
}

/** The package of a workbook, or an explanation of what the file is instead. */
export function openPackage(bytes: Uint8Array, label: string): Package {
  // Encrypted workbooks and .xls are both compound files, whose streams are named in UTF-16.
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new InputError(
      label,
      holds(bytes, "EncryptedPackage")
        ? "This workbook is encrypted. In Excel, save a copy without its password."
        : `This is in an old Office format, such as .xls. ${SAVE_AS}`,
    );
  }
  const other = new InputError(
    label,
    "This is not an Excel workbook. Give an .xlsx or .xlsm file, or a folder of CSV files.",
  );
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw other;
  const parts = new Package(label, bytes);
  const [main] = parts.related(ROOT, "officeDocument");
  if (!main && parts.has("content.xml")) throw new InputError(label, `This is an OpenDocument file. ${SAVE_AS}`);
  if (main?.part.endsWith(".bin")) throw new InputError(label, `This is a binary workbook (.xlsb). ${SAVE_AS}`);
  if (!main || parts.xml(main.part).name !== "workbook") throw other;
  return parts;
}

/** A workbook with no sheets yet. */
export function blankPackage(label: string): Package {
  const parts = new Package(label);
  parts.write(
    CONTENT_TYPES,
    element(
      "Types",
      { xmlns: "http://schemas.openxmlformats.org/package/2006/content-types" },
      element("Default", {
        Extension: "rels",
        ContentType: "application/vnd.openxmlformats-package.relationships+xml",
      }),
      element("Default", { Extension: "xml", ContentType: "application/xml" }),
    ),
  );
  const views = element("bookViews", {}, element("workbookView", { windowWidth: 28800, windowHeight: 16000 }));
  const workbook = element("workbook", { xmlns: MAIN }, views, element("sheets"));
  parts.add(ROOT, `${RELATED}/officeDocument`, WORKBOOK, contentType("sheet.main"), workbook);
  parts.add(
    WORKBOOK,
    `${RELATED}/theme`,
    "xl/theme/theme1.xml",
    "application/vnd.openxmlformats-officedocument.theme+xml",
    theme(),
  );
  return parts;
}

/** Table styles take their colours from the theme: the result tables' is the sixth accent. */
function theme(): Uint8Array {
  const colors = {
    dk1: "000000",
    lt1: "FFFFFF",
    dk2: "44546A",
    lt2: "E7E6E6",
    accent1: "4472C4",
    accent2: "ED7D31",
    accent3: "A5A5A5",
    accent4: "FFC000",
    accent5: "5B9BD5",
    accent6: STYLE.resultTabColor.slice(1),
    hlink: "0563C1",
    folHlink: "954F72",
  };
  const scheme = Object.entries(colors).map(([name, rgb]) => `<a:${name}><a:srgbClr val="${rgb}"/></a:${name}>`);
  const font = '<a:latin typeface="Calibri"/><a:ea typeface=""/><a:cs typeface=""/>';
  const fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
  return new TextEncoder().encode(
    [
      DECLARATION,
      '<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="GreenSolve"><a:themeElements>',
      `<a:clrScheme name="GreenSolve">${scheme.join("")}</a:clrScheme>`,
      `<a:fontScheme name="GreenSolve"><a:majorFont>${font}</a:majorFont><a:minorFont>${font}</a:minorFont></a:fontScheme>`,
      `<a:fmtScheme name="GreenSolve"><a:fillStyleLst>${fill.repeat(3)}</a:fillStyleLst>`,
      `<a:lnStyleLst>${`<a:ln w="9525">${fill}</a:ln>`.repeat(3)}</a:lnStyleLst>`,
      `<a:effectStyleLst>${"<a:effectStyle><a:effectLst/></a:effectStyle>".repeat(3)}</a:effectStyleLst>`,
      `<a:bgFillStyleLst>${fill.repeat(3)}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>`,
    ].join(""),
  );
}
