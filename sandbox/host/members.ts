import { notFound, Refusal } from "../grid/refusal";

/**
 * An object of Excel's API, as a table of its members under the names that Office.js sends.
 * Whatever is not listed is refused.
 */
export interface HostObject {
  readonly type: string;
  /** How Office.js finds it again in a later batch, such as `{ Id }`. */
  readonly identity?: Readonly<Record<string, unknown>>;
  /** Whether it has no identity, and so must be kept by reference. */
  readonly kept?: boolean;
  readonly get?: Readonly<Record<string, () => unknown>>;
  readonly set?: Readonly<Record<string, (value: never) => unknown>>;
  /** Properties that are objects themselves. */
  readonly link?: Readonly<Record<string, () => HostObject>>;
  /** Methods. One that returns an object returns null for a null object. */
  readonly call?: Readonly<Record<string, (...args: never[]) => unknown>>;
  readonly items?: () => HostObject[];
  /** Runs before any property is set, to refuse it. */
  readonly beforeSet?: () => void;
}

/** Refuses what Excel may well do but the sandbox does not. It is logged, since the add-in may catch the error. */
export function unsupported(what: string): never {
  const message = `The sandbox does not support ${what}. Add it in sandbox/host.`;
  console.error(message);
  throw new Refusal("NotImplemented", message);
}

export function member<K extends "get" | "set" | "link" | "call">(
  object: HostObject,
  kind: K,
  name: string,
): NonNullable<HostObject[K]>[string] {
  return (findMember(object, kind, name) ?? unsupported(`${object.type}.${name} (${kind})`))[1];
}

/** Office.js sends the names in a load as the add-in spelt them, so case is ignored. */
export function findMember<K extends "get" | "set" | "link" | "call">(
  object: HostObject,
  kind: K,
  name: string,
): [string, NonNullable<HostObject[K]>[string]] | undefined {
  const found = Object.entries(object[kind] ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase());
  return found as [string, NonNullable<HostObject[K]>[string]] | undefined;
}

/** A collection with the members that all have, and its own methods. */
export function collection<T>(
  type: string,
  all: () => readonly T[],
  isCalled: (item: T, key: string) => boolean,
  wrap: (item: T) => HostObject,
  call: HostObject["call"] = {},
): HostObject {
  const find = (key: string | number): HostObject | null => {
    const item = all().find((candidate) => isCalled(candidate, String(key)));
    return item === undefined ? null : wrap(item);
  };
  return {
    type,
    items: () => all().map(wrap),
    get: { Count: () => all().length },
    call: {
      GetCount: () => all().length,
      GetItem: (key: string | number) => find(key) ?? notFound(key),
      GetItemOrNullObject: find,
      GetItemAt: (index: number) => wrap(all()[index] ?? notFound(index)),
      ...call,
    },
  };
}

/** Members that subscribe to events. The host sends every event, and Office.js drops those without a handler. */
export function eventMembers(...events: string[]): HostObject["call"] {
  const names = events.flatMap((event) => [`_Register${event}Event`, `_Unregister${event}Event`]);
  return Object.fromEntries(names.map((name) => [name, () => undefined]));
}
