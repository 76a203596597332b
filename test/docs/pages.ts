import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import markdownIt from "markdown-it";

export const ROOT = join(__dirname, "../..");

/** The README and every page of the manual, by their paths from the project's root. */
export const pages = [
  "README.md",
  ...(readdirSync(join(ROOT, "docs"), { recursive: true }) as string[])
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll(sep, "/")}`),
];

export const textOf = (page: string) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

/** A page's blocks in order, each followed by what is inside it. */
export const tokensOf = (page: string) =>
  markdownIt()
    .parse(textOf(page), {})
    .flatMap((token) => [token, ...(token.children ?? [])]);

export const fencesOf = (page: string, language: string) =>
  tokensOf(page)
    .filter(({ type, info }) => type === "fence" && info === language)
    .map(({ content }) => content);

/** The arguments of each `greensolve` command in a page's shell blocks. */
export function commandsOf(page: string): string[][] {
  return fencesOf(page, "sh")
    .flatMap((block) => block.split("\n"))
    .flatMap((line) => /^(?:npx |node dist\/cli\/)?greensolve(?:\.js)? (.*?)(?:\s+#.*)?$/.exec(line)?.[1] ?? [])
    .map((line) => line.match(/(?:"[^"]*"|\S)+/g).map((word) => word.replaceAll('"', "")));
}
