// Renders docs/ as the add-in's help pages, so that help links need no other site.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const markdownIt = require("markdown-it");
const anchors = require("markdown-it-anchor");
const { helpPath } = require("../functions/help");
const { root } = require("./common");

const docs = path.join(root, "docs");
const style = path.join(__dirname, "help.css");
/** No scripts at all. Tables align their columns with style attributes. */
const POLICY =
  "default-src 'none'; img-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'";

function html(page, title, body) {
  const up = "../".repeat(page.split("/").length - 1);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · GreenSolve</title>
<link rel="icon" href="${up}../assets/icon-32.png">
<link rel="stylesheet" href="${up}help.css">
</head>
<body>
<nav><a href="${up}index.html">GreenSolve help</a></nav>
<main>
${body}</main>
</body>
</html>
`;
}

function renderer(slugify) {
  const markdown = markdownIt().use(anchors, { slugify, tabIndex: false });
  markdown.renderer.rules.link_open = (tokens, k, options, { page }, self) => {
    const href = tokens[k].attrGet("href");
    if (/^(#|\w+:)/.test(href)) return self.renderToken(tokens, k, options);
    // The rest of the repository is not served.
    if (path.posix.join(path.posix.dirname(page), href).startsWith("..")) return "<a>";
    tokens[k].attrSet("href", href.replace(/\.md(?=#|$)/, ".html"));
    return self.renderToken(tokens, k, options);
  };
  return markdown;
}

/** Each file's content, by its path in the add-in. */
async function helpFiles(compilation) {
  compilation.contextDependencies.add(docs);
  compilation.fileDependencies.add(style);
  const { slug } = await import("github-slugger");
  const markdown = renderer((heading) => slug(heading));
  const files = { [helpPath("help.css")]: readFileSync(style) };
  const titleOf = (text) => /^# (.*)/m.exec(text)?.[1] ?? "Help";
  const addPage = (page, text) => {
    const body = markdown.render(text.replace(/^<!--.*-->$/gm, ""), { page });
    files[helpPath(page)] = html(page, markdown.utils.escapeHtml(titleOf(text)), body);
  };
  const contents = [];
  for (const name of readdirSync(docs, { recursive: true }).sort()) {
    const page = name.replaceAll(path.sep, "/");
    if (!path.extname(page)) continue;
    const content = readFileSync(path.join(docs, name));
    if (!page.endsWith(".md")) files[helpPath(page)] = content;
    else {
      addPage(page, content.toString());
      contents.push(`- [${titleOf(content.toString())}](${page})`);
    }
  }
  if (!files[helpPath("index.md")]) addPage("index.md", `# Contents\n\n${contents.join("\n")}`);
  return files;
}

module.exports = { helpFiles };
