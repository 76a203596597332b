// The licences of the packages in a bundle, which must travel with it.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const FILE = "THIRD-PARTY-NOTICES.txt";
const PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const RULE = "-".repeat(80);
const ownLicence = readFileSync(path.join(__dirname, "..", "LICENSE"), "utf8");

const MIT = ownLicence.slice(ownLicence.indexOf("Permission"));
const ISC = `Permission to use, copy, modify, and/or distribute this software for any
purpose with or without fee is hereby granted, provided that the above
copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES
WITH REGARD TO THIS SOFTWARE INCLUDING ALL IMPLIED WARRANTIES OF
MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR
ANY SPECIAL, DIRECT, INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES
WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN
ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR
IN CONNECTION WITH THE USE OR PERFORMANCE OF THIS SOFTWARE.`;

/** What a package's own files leave unsaid. */
const ADDED = {
  "@fluentui/react-icons": `Copyright (c) Microsoft Corporation\n\n${MIT}`,
  highs: [
    "HiGHS holds code from pdqsort (Orson Peters, zlib licence) and, under the MIT licence above, from cuPDLP-C",
    "(Copyright (c) 2023 COPT-Public) and zstr (Matei David). Its full list is at",
    "https://github.com/ERGO-Code/HiGHS/blob/master/THIRD_PARTY_NOTICES.md",
  ].join("\n"),
  saxes: `Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors\n\n${ISC}`,
  "world-atlas": "The outlines are made with Natural Earth (https://www.naturalearthdata.com), in the public domain.",
};

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|copyrightnotice)([.-]|$)/i.test(file))
    .sort()
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .concat(ADDED[name] ?? []);
  if (!texts.length) throw new Error(`${name} is bundled, but has no licence file. Add its notice to ${__filename}.`);
  return { title: `${name} ${version}`, text: texts.map((text) => text.replaceAll("\r", "").trim()).join("\n\n") };
}

/** The notices file, keyed by its name. Packages with the same text share one entry. */
function notices({ chunks, chunkGraph }) {
  // Webpack joins some modules into one, which lists them in `modules`.
  const bundled = [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((one) => one.modules ?? one);
  const folders = new Set(bundled.flatMap(({ resource }) => PACKAGE.exec(resource ?? "")?.[0] ?? []));
  const titlesOf = new Map();
  for (const { title, text } of [...folders].sort().map(noticeOf))
    titlesOf.set(text, [...(titlesOf.get(text) ?? []), title]);
  const entries = [...titlesOf].map(([text, titles]) => [RULE, ...titles, RULE, "", text].join("\n"));
  const others = entries.length ? ["These files also hold parts of the packages below.", ...entries] : [];
  return { [FILE]: `${["GreenSolve", ownLicence.trim(), ...others].join("\n\n")}\n` };
}

module.exports = { notices };
