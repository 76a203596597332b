export function total<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

/** The items in `count` groups, by the index that each gives. */
export function groupByIndex<T>(items: readonly T[], count: number, index: (item: T) => number): T[][] {
  const groups = Array.from({ length: count }, (): T[] => []);
  for (const item of items) groups[index(item)].push(item);
  return groups;
}
