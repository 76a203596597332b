/** A total that only rounding puts above its cap meets the cap. */
export function within(total: number, cap: number): boolean {
  return total <= cap * (1 + 1e-13);
}

/** The least reachable cap for a message: rounded up, so that typing it in works. */
export function roundedUp(least: number): string {
  if (!(least > 0 && least < Infinity)) return String(least);
  const step = 10 ** (Math.floor(Math.log10(least)) - 5);
  return String(Number((Math.ceil((least / step) * (1 - 1e-14)) * step).toPrecision(7)));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
