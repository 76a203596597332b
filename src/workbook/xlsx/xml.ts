import { SaxesParser } from "saxes";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Record<string, string>;
  children: XmlNode[];
}

export type XmlNode = XmlElement | string;

/** Takes each element of one name as it closes, and leaves it out of the tree, so that a large part is never held whole. */
export interface Stream {
  readonly name: string;
  take(element: XmlElement): void;
  /** Reads one such element from its text, or declines and leaves it to the parser. */
  readonly shortcut?: (xml: string) => XmlElement | undefined;
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const CHUNK_BYTES = 1 << 20;

/** Of what is held at once, counted in characters. Each element, attribute and text has a weight besides. */
const MOST_HELD = 64_000_000;
const [NODE_WEIGHT, TEXT_WEIGHT] = [160, 4];
const DEEPEST = 200;

export class XmlError extends Error {}

export class XmlTooLarge extends Error {}

export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>> = {},
  ...children: XmlNode[]
): XmlElement {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, String(value)]],
  );
  return { name, attributes: Object.fromEntries(given), children };
}

/** The root's namespace becomes the default, so that `<x:row>` is read, and written back, as `<row>`. */
export function parseXml(content: Iterable<Uint8Array>, stream?: Stream): XmlElement {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const document = element("");
  const open: XmlElement[] = [];
  let current = document;
  let prefix = "";
  let [held, heldOutside, unfinished] = [0, 0, 0];
  let streaming: XmlElement | undefined;
  const hold = (weight: number): void => {
    held += weight;
    unfinished = 0;
    if (held > MOST_HELD || open.length > DEEPEST) throw new XmlTooLarge();
  };
  const addText = (text: string): void => {
    // Between streamed elements there is only indentation.
    if (current === streaming) return hold(0);
    hold(TEXT_WEIGHT + text.length);
    current.children.push(text);
  };
  parser.on("attribute", ({ value }) => hold(TEXT_WEIGHT + value.length));
  parser.on("opentag", ({ name, attributes }) => {
    if (current === document && name.includes(":")) {
      prefix = name.slice(0, name.indexOf(":") + 1);
      attributes.xmlns = attributes[`xmlns:${prefix.slice(0, -1)}`];
    }
    open.push(current);
    current = { name: prefix && name.startsWith(prefix) ? name.slice(prefix.length) : name, attributes, children: [] };
    if (current.name === stream?.name) {
      heldOutside = held;
      for (const key in attributes) heldOutside -= TEXT_WEIGHT + attributes[key].length;
    }
    hold(NODE_WEIGHT);
  });
  parser.on("closetag", () => {
    const closed = current;
    current = open.pop()!;
    if (closed.name === stream?.name) {
      [held, streaming] = [heldOutside, current];
      stream.take(closed);
    } else current.children.push(closed);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", ({ message }) => {
    throw new XmlError(message);
  });
  // Once a comment or CDATA is met, an end tag might be only text within it.
  let shortcut = stream?.shortcut;
  for (const piece of pieces(content, shortcut && `</${stream?.name}>`)) {
    const quick = shortcut?.(piece);
    if (quick) stream?.take(quick);
    else if ((unfinished += piece.length) > MOST_HELD) throw new XmlTooLarge();
    else parser.write(piece);
    if (!quick && piece.includes("<!")) shortcut = undefined;
  }
  parser.close();
  return childrenOf(document)[0];
}

/** The text, cut after each `end` if one is given. */
function* pieces(content: Iterable<Uint8Array>, end?: string): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const bytes of content) {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
      const text = decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
      let from = 0;
      for (let cut; end && (cut = text.indexOf(end, from)) >= 0; from = cut + end.length)
        yield text.slice(from, cut + end.length);
      yield text.slice(from);
    }
  }
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const entity = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

export function formatAttributes(attributes: Readonly<Record<string, string>>): string {
  let text = "";
  for (const key in attributes) text += ` ${key}="${attributes[key].replace(/[&<>"\t\n\r]/g, entity)}"`;
  return text;
}

export function formatXml(node: XmlNode): string {
  if (typeof node === "string") return node.replace(/[&<>\r]/g, entity);
  const start = `<${node.name}${formatAttributes(node.attributes)}`;
  return node.children.length ? `${start}>${node.children.map(formatXml).join("")}</${node.name}>` : `${start}/>`;
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => typeof node !== "string" && (!name || node.name === name),
  );
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  for (const node of parent?.children ?? []) if (typeof node !== "string" && node.name === name) return node;
  return undefined;
}

export function textIn(parent: XmlElement | undefined): string {
  let text = "";
  for (const node of parent?.children ?? []) if (typeof node === "string") text += node;
  return text;
}

export function removeChildren(parent: XmlElement, unwanted: (child: XmlElement) => boolean): void {
  parent.children = parent.children.filter((node) => typeof node === "string" || !unwanted(node));
}

/** The child of this name, added if need be ahead of the siblings that the schema puts `later`. */
export function ensureChild(parent: XmlElement, name: string, later: readonly string[]): XmlElement {
  const present = childOf(parent, name);
  if (present) return present;
  const added = element(name);
  const at = parent.children.findIndex((node) => typeof node !== "string" && later.includes(node.name));
  parent.children.splice(at < 0 ? parent.children.length : at, 0, added);
  return added;
}

export function isOn(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** Spreadsheet text spells what XML cannot hold as `_x0007_`, and so must escape text that looks like that. */
export function encodeText(text: string): string {
  return text.replace(/_(?=x[\da-fA-F]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, escaped);
}

/** As `encodeText`, for an attribute, where Excel also escapes tabs and line breaks. */
export function encodeName(name: string): string {
  return encodeText(name).replace(/[\t\n]/g, escaped);
}

function escaped(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`;
}

export function decodeText(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
}
