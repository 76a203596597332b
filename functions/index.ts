// Hands every function to Excel.
import { FormulaError } from "../src/formulas/errors";
import { call } from "./call";
import { definitions } from "./families";

function forExcel({ code, message }: FormulaError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

for (const definition of definitions) {
  // Excel adds an argument of its own after ours, which `call` never looks at.
  CustomFunctions.associate(definition.id, (...given: unknown[]) => {
    try {
      return call(definition, given).map((row) =>
        row.map((result) => (result instanceof FormulaError ? forExcel(result) : result)),
      );
    } catch (error) {
      throw error instanceof FormulaError ? forExcel(error) : error;
    }
  });
}
