import { definitions } from "./families";

/** Excel's functions.json. Every parameter is a matrix of anything, so that ranges, blanks and errors reach `call`. */
export function metadata(): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: definitions.map((definition) => ({
      id: definition.id,
      name: definition.id,
      description: definition.help,
      parameters: Object.entries(definition.arguments).map(([name, { help, optional }]) => ({
        name,
        description: help,
        type: "any",
        dimensionality: "matrix",
        ...(optional && { optional }),
      })),
      result: { type: "any", dimensionality: "matrix" },
    })),
  };
}
