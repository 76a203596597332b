import { families } from "./families";
import { helpPath, topicOf } from "./help";

/** Excel's functions.json. Every parameter is a matrix of anything, so that ranges, blanks and errors reach `call`. */
export function metadata(siteAddress: string): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: families.flatMap((family) =>
      family.functions.map((definition) => ({
        id: definition.id,
        name: definition.id,
        description: definition.help,
        helpUrl: new URL(helpPath(topicOf(family, definition)), siteAddress).href,
        parameters: Object.entries(definition.arguments).map(([name, { help, optional }]) => ({
          name,
          description: help,
          type: "any",
          dimensionality: "matrix",
          ...(optional && { optional }),
        })),
        result: { type: "any", dimensionality: "matrix" },
      })),
    ),
  };
}
