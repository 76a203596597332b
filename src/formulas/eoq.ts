/** The order size at which ordering and holding add up to the least, for steady demand. */
export function orderQuantity(demand: number, perOrder: number, perUnitHeld: number): number {
  return Math.sqrt((2 * demand * perOrder) / perUnitHeld);
}
