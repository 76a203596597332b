/**
 * For a test that fails for small quantities and passes for large ones: the last quantity that fails and the
 * first that passes. Both are 0 if 0 passes. `scale` is a first guess at the size.
 */
export function turningPoint(
  passes: (quantity: number) => boolean,
  scale: number,
  whole: boolean,
): { readonly before: number; readonly from: number } {
  if (passes(0)) return { before: 0, from: 0 };
  let [before, from] = [0, whole ? Math.ceil(scale) : scale];
  while (from < Infinity && !passes(from)) [before, from] = [from, from * 2 || 1];
  for (let step = 0; step < 200; step++) {
    const half = before + (from - before) / 2;
    const middle = whole ? Math.floor(half) : half;
    if (middle <= before || middle >= from) break;
    if (passes(middle)) from = middle;
    else before = middle;
  }
  return { before, from };
}
