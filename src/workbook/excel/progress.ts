/** How far a long read or write has come, in rows of one sheet. */
export interface Transfer {
  readonly sheet: string;
  readonly done: number;
  readonly total: number;
}

const listeners = new Set<(transfer: Transfer | undefined) => void>();

/** Hears of each batch of a transfer that takes several, then undefined at its end. Returns the way to stop. */
export function onTransfer(listener: (transfer: Transfer | undefined) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function reportTransfer(transfer: Transfer): void {
  for (const listener of listeners) listener(transfer.done < transfer.total ? transfer : undefined);
}
