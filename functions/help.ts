// What the manual, the pane and Excel's tooltips all say of a function.
import type { Definition, Family } from "./define";

export function nameOf({ id }: Definition): string {
  return `GREEN.${id}`;
}

export function signatureOf(definition: Definition): string {
  const names = Object.entries(definition.arguments).map(([name, { optional }]) => (optional ? `[${name}]` : name));
  return `${nameOf(definition)}(${names.join(", ")})`;
}

/** Where a function is in docs/: the anchor is that of its heading. */
export function topicOf({ page }: Family, definition: Definition): string {
  return `functions/${page}.md#${nameOf(definition).toLowerCase().replaceAll(".", "")}`;
}

/** Where the add-in serves a page of docs/, such as "measures.md#caps", relative to the pane. */
export function helpPath(topic: string): string {
  return `help/${topic.replace(/\.md(?=#|$)/, ".html")}`;
}
