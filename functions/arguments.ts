/** #VALUE! is one of only two errors for which Excel shows a message. */
export function invalid(message: string): CustomFunctions.Error {
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
}

/** Excel passes null for an omitted argument, and null or 0 for a blank cell. All count as 0. */
export function zeroOrMore(name: string, value: number | null | undefined): number {
  const given = value ?? 0;
  if (!Number.isFinite(given) || given < 0) throw invalid(`${name} must be a number, 0 or more.`);
  return given;
}

export function aboveZero(name: string, value: number | null): number {
  if (value === null || !Number.isFinite(value) || value <= 0) throw invalid(`${name} must be a number above 0.`);
  return value;
}
