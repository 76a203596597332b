import type { Definition, Family } from "../../functions/define";
import { families } from "../../functions/families";
import { nameOf } from "../../functions/help";

function mentions(text: string, words: readonly string[]): boolean {
  return words.every((word) => text.toLowerCase().includes(word));
}

function textOf({ title }: Family, definition: Definition): string {
  const names = Object.entries(definition.arguments).flatMap(([name, argument]) => [
    name,
    argument.help,
    ...Object.keys((argument.takes === "range" && argument.inputs) || {}),
  ]);
  return [title, nameOf(definition), definition.help, definition.notes, ...names].join(" ");
}

/** The functions that mention every word, by family. Those that have them all in their name come first. */
export function search(query: string): Family[] {
  const words = query.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  const named = (definition: Definition): number => Number(mentions(nameOf(definition), words));
  return families
    .map((family) => ({
      ...family,
      functions: family.functions
        .filter((definition) => mentions(textOf(family, definition), words))
        .sort((a, b) => named(b) - named(a)),
    }))
    .filter(({ functions }) => functions.length > 0)
    .sort((a, b) => named(b.functions[0]) - named(a.functions[0]));
}
