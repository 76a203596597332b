/** Something that Excel would not do, with the code that Office.js reports for it. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(message: string): never {
  throw new Refusal("InvalidArgument", message);
}

export function notFound(name: string | number): never {
  throw new Refusal("ItemNotFound", `The requested resource doesn't exist: ${name}.`);
}

export function taken(name: string): never {
  throw new Refusal("ItemAlreadyExists", `A resource with the same name or identifier already exists: ${name}.`);
}
