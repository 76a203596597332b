/** Lists of public names, each under a title such as "arguments of EOQ". */
export type Surface = Record<string, string[]>;

/** What in `current` would break someone who relies on `recorded`. */
export function breaksOf(recorded: Surface, current: Surface): string[] {
  return Object.entries(recorded).flatMap(([title, names]) => {
    const now = current[title] ?? [];
    const gone = names.filter((name) => !now.includes(name));
    if (gone.length) return [`${title}: ${gone.join(", ")} removed`];
    // Callers give these by position, so a new one can only go last.
    const isPositional = /^(arguments|operands) of /.test(title);
    const kept = isPositional ? now : now.filter((name) => names.includes(name));
    if (names.some((name, k) => kept[k] !== name)) return [`${title}: ${names.join(", ")} is now ${now.join(", ")}`];
    const required = isPositional
      ? now.slice(names.length).filter((name) => !current[`optional ${title}`]?.includes(name))
      : [];
    return required.length ? [`${title}: ${required.join(", ")} added, but not optional`] : [];
  });
}

export function additionsOf(recorded: Surface, current: Surface): string[] {
  return Object.entries(current).flatMap(([title, names]) =>
    names.filter((name) => !recorded[title]?.includes(name)).map((name) => `${title}: ${name}`),
  );
}
