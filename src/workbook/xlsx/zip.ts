// The zip container. fflate does the compression, but its own reader trusts sizes and ignores checksums.
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { crc32 } from "./crc";

/** A file as a zip holds it. `size` and `crc` are only claims until it has been unzipped. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly data: Uint8Array;
  readonly size: number;
  readonly crc: number;
}

export class ZipError extends Error {}

const [STORED, DEFLATED] = [0, 8];
const [LOCAL, CENTRAL, END, END_64, LOCATOR_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [LOCAL_BYTES, CENTRAL_BYTES, END_BYTES, LOCATOR_BYTES] = [30, 46, 22, 20];
const LONGEST_COMMENT = 0xffff;
const IN_64_BITS = 0xffffffff;
const UTF8_NAMES = 0x800;
const STEP_BYTES = 1 << 15;
/** The longest block that yields nothing until it is whole spans this many steps. */
const MOST_IDLE_STEPS = 3;

/** A zip's entries, still compressed. Each is listed twice in the file, and the names must agree. */
export function* zipEntries(zip: Uint8Array): Generator<ZipEntry> {
  const slice = (at: number, length: number): Uint8Array => {
    if (at < 0 || at + length > zip.length) throw new ZipError();
    return zip.subarray(at, at + length);
  };
  const read = (at: number, length: number): number =>
    slice(at, length).reduceRight((sum, byte) => sum * 256 + byte, 0);

  let end = zip.length - END_BYTES;
  while (read(end, 4) !== END) if (zip.length - END_BYTES - --end > LONGEST_COMMENT) throw new ZipError();
  let [count, length, at] = [read(end + 10, 2), read(end + 12, 4), read(end + 16, 4)];
  if (end >= LOCATOR_BYTES && read(end - LOCATOR_BYTES, 4) === LOCATOR_64) {
    end = read(end - 12, 8);
    if (read(end, 4) !== END_64) throw new ZipError();
    [count, length, at] = [read(end + 32, 8), read(end + 40, 8), read(end + 48, 8)];
  }

  const last = at + length;
  for (; count > 0; count--) {
    if (read(at, 4) !== CENTRAL) throw new ZipError();
    const rawName = slice(at + CENTRAL_BYTES, read(at + 28, 2));
    let extra = at + CENTRAL_BYTES + rawName.length;
    const comment = extra + read(at + 30, 2);
    while (extra + 4 <= comment && read(extra, 2) !== 1) extra += 4 + read(extra + 2, 2);
    let wide = 0;
    const [size, packed, local] = [24, 20, 42].map((field) =>
      read(at + field, 4) === IN_64_BITS ? read(extra + 4 + 8 * wide++, 8) : read(at + field, 4),
    );
    const name = strFromU8(rawName);
    const localName = slice(local + LOCAL_BYTES, read(local + 26, 2));
    const isSame = strFromU8(localName).replaceAll("\\", "/") === name.replaceAll("\\", "/");
    if (read(local, 4) !== LOCAL || !isSame) throw new ZipError();
    const data = slice(local + LOCAL_BYTES + localName.length + read(local + 28, 2), packed);
    yield { name, method: read(at + 10, 2), data, size, crc: read(at + 16, 4) };
    at = comment + read(at + 32, 2);
  }
  if (at !== last) throw new ZipError();
}

/** An entry's content a piece at a time, and never more than it claims. It is proved only once all are taken. */
export function* unzipped({ method, data, size, crc }: ZipEntry): Generator<Uint8Array> {
  if (method !== STORED && method !== DEFLATED) throw new ZipError();
  let piece: Uint8Array;
  const inflate = new Inflate((inflated) => (piece = inflated));
  let [total, sum, idle] = [0, 0, 0];
  for (let at = 0; at < data.length && total < size; at += STEP_BYTES) {
    piece = data.subarray(at, at + STEP_BYTES);
    try {
      if (method === DEFLATED) inflate.push(piece, at + STEP_BYTES >= data.length);
    } catch {
      throw new ZipError();
    }
    total += piece.length;
    idle = piece.length ? 0 : idle + 1;
    if (total > size || idle > MOST_IDLE_STEPS) throw new ZipError();
    sum = crc32(piece, sum);
    yield piece;
  }
  if (total !== size || sum !== crc) throw new ZipError();
}

export function zipEntry(name: string, bytes: Uint8Array): ZipEntry {
  return { name, method: DEFLATED, data: deflateSync(bytes, { level: 3 }), size: bytes.length, crc: crc32(bytes) };
}

/** Every entry is dated 1 January 1980, as in Excel's own files. */
export function zipOf(entries: readonly ZipEntry[]): Uint8Array {
  const [files, directory]: Uint8Array[][] = [[], []];
  let [offset, length] = [0, 0];
  for (const { name, method, data, size, crc } of entries) {
    const path = strToU8(name);
    const shared = [
      ...shorts(20, UTF8_NAMES, method, 0, 0x21),
      ...longs(crc, data.length, size),
      ...shorts(path.length, 0),
    ];
    files.push(Uint8Array.of(...longs(LOCAL), ...shared), path, data);
    directory.push(
      Uint8Array.of(...longs(CENTRAL), ...shorts(20), ...shared, ...shorts(0, 0, 0), ...longs(0, offset)),
      path,
    );
    offset += LOCAL_BYTES + path.length + data.length;
    length += CENTRAL_BYTES + path.length;
  }
  const end = [...longs(END), ...shorts(0, 0, entries.length, entries.length), ...longs(length, offset), ...shorts(0)];
  return joined([...files, ...directory, Uint8Array.from(end)]);
}

function shorts(...values: number[]): number[] {
  return values.flatMap((value) => [value & 255, (value >>> 8) & 255]);
}

function longs(...values: number[]): number[] {
  return values.flatMap((value) => shorts(value, value >>> 16));
}

export function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
