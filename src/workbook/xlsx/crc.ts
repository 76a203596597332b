/** Eight tables of 256, so that eight bytes are taken at a step. */
const TABLE = new Int32Array(8 * 256);
for (let n = 0; n < 256; n++) {
  let crc = n;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  TABLE[n] = crc;
}
for (let n = 256; n < TABLE.length; n++) TABLE[n] = (TABLE[n - 256] >>> 8) ^ TABLE[TABLE[n - 256] & 255];

/** A zip's checksum, carried on from that of the bytes `before`. fflate neither checks it nor exports it. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    crc =
      TABLE[1792 + ((crc ^ bytes[at]) & 255)] ^
      TABLE[1536 + (((crc >>> 8) ^ bytes[at + 1]) & 255)] ^
      TABLE[1280 + (((crc >>> 16) ^ bytes[at + 2]) & 255)] ^
      TABLE[1024 + ((crc >>> 24) ^ bytes[at + 3])] ^
      TABLE[768 + bytes[at + 4]] ^
      TABLE[512 + bytes[at + 5]] ^
      TABLE[256 + bytes[at + 6]] ^
      TABLE[bytes[at + 7]];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
