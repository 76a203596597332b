import { search } from "../../taskpane/functions/search";
import { amountText } from "../../taskpane/plan/figures";

test.each([
  [574.049, "574.05"],
  [-870_487.3, "−870,487"],
  [0.0125, "0.0125"],
])("the total %p is shown as %p", (total, text) => expect(amountText(total)).toBe(text));

test("a function is found by a word in an argument's help", () => {
  expect(search("truck").flatMap(({ functions }) => functions.map(({ id }) => id))).toContain("FREIGHT");
});
