import { formatAddress } from "../../tables/cells";
import type { Note } from "../../tables/notes";

/** Some versions of Node take windows-1252 for Latin-1, which lacks the euro sign and these others. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LONGEST_SAMPLE = 40;

export const BEYOND_ASCII = /[\x80-\uffff]/;

/** Bytes that are not Unicode do not say which code page they are in, so Windows-1252 is a guess. */
export function decode(bytes: Uint8Array): { text: string; isGuess: boolean } {
  try {
    const encoding = wideEncodingOf(bytes);
    return { text: new TextDecoder(encoding ?? "utf-8", { fatal: !encoding }).decode(bytes), isGuess: false };
  } catch {
    const latin = new TextDecoder("windows-1252").decode(bytes);
    return { text: latin.replace(/[\x80-\x9f]/g, (c) => WINDOWS_EXTRAS[c.charCodeAt(0) - 0x80]), isGuess: true };
  }
}

function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}

/** Shows a cell that depends on the guess. A letter is the better sample, since code pages agree on most signs. */
export function warningsOfGuess(cells: readonly (readonly (string | null)[])[], sheet: string): Note[] {
  for (const pattern of [/(?![a-zA-Z])\p{L}/u, BEYOND_ASCII]) {
    for (const [row, line] of cells.entries()) {
      const column = line.findIndex((cell) => cell !== null && pattern.test(cell));
      if (column < 0) continue;
      const from = Math.max(0, line[column]!.search(pattern) - LONGEST_SAMPLE / 2);
      const sample = line[column]!.slice(from, from + LONGEST_SAMPLE);
      const message = `${sheet}.csv is not Unicode, so it was read as Western European (Windows-1252), with "${sample}" here. If that is garbled, save the file again as "CSV UTF-8".`;
      return [{ where: formatAddress({ sheet, row, column }), message }];
    }
  }
  return [];
}
