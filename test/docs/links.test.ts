import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { models } from "../../src/models";
import { pages, ROOT, tokensOf } from "./pages";

/** As GitHub makes them. */
function anchorsOf(page: string) {
  const tokens = tokensOf(page);
  return tokens.flatMap(({ type }, k) =>
    type === "heading_open"
      ? [
          tokens[k + 1].content
            .toLowerCase()
            .replace(/[^\p{L}\p{N} _-]/gu, "")
            .replaceAll(" ", "-"),
        ]
      : [],
  );
}

function resolves(target: string) {
  const [file, anchor] = target.split("#");
  return existsSync(join(ROOT, file)) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

/** The page's links and pictures within the project, as paths from its root. */
function targetsOf(page: string) {
  return tokensOf(page)
    .flatMap((token) => (token.attrGet("href") ?? token.attrGet("src") ?? []) as string | string[])
    .filter((href) => !/^\w+:/.test(href))
    .map((href) => decodeURI(href.startsWith("#") ? page + href : posix.join(posix.dirname(page), href)));
}

test.each(pages)("every link, anchor and picture in %s resolves", (page) => {
  expect(targetsOf(page).filter((target) => !resolves(target))).toEqual([]);
});

test("the README leads to every page, and every picture is used", () => {
  const listed = ["README.md", ...targetsOf("README.md"), ...targetsOf("docs/functions.md")].map(
    (target) => target.split("#")[0],
  );
  expect(pages.filter((page) => !listed.includes(page))).toEqual([]);
  const used = pages.flatMap(targetsOf);
  expect(readdirSync(join(ROOT, "docs/images")).filter((name) => !used.includes(`docs/images/${name}`))).toEqual([]);
});

test("the pane's help links lead to pages of the manual, and each model has one", () => {
  const topics = (readdirSync(join(ROOT, "taskpane"), { recursive: true }) as string[])
    .filter((name) => name.endsWith(".tsx"))
    .flatMap((name) => [...readFileSync(join(ROOT, "taskpane", name), "utf8").matchAll(/ topic="(.+?)"/g)])
    .map(([, topic]) => topic);
  expect(topics).toEqual(expect.arrayContaining(["tutorial.md", "trade-offs.md", "scenarios.md", "no-plan.md"]));
  const all = [...topics, ...models.map(({ name }) => `models/${name}.md`)];
  expect(all.filter((topic) => !resolves(`docs/${topic}`))).toEqual([]);
});
