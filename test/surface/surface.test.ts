import { additionsOf, breaksOf, type Surface } from "./compare";
import { currentSurface } from "./current";
import recorded from "./surface.json";

describe("the public surface", () => {
  let current: Surface;
  beforeAll(async () => {
    current = await currentSurface();
  });

  test("keeps every recorded name in its order", () => {
    expect(breaksOf(recorded, current)).toEqual([]);
  });

  test("has no name that is not recorded: after adding one, run `npm run surface`", () => {
    expect(additionsOf(recorded, current)).toEqual([]);
  });
});

describe("a change", () => {
  const before = { columns: ["a", "b"], "arguments of F": ["x", "y"], "optional arguments of F": ["y"] };
  const optional = { "optional arguments of F": ["y", "z"] };

  test.each([
    ["a removal", { columns: ["b"] }, "columns: a removed"],
    ["a list that has gone", { columns: undefined }, "columns: a, b removed"],
    ["a swap", { columns: ["b", "a"] }, "columns: a, b is now b, a"],
    ["an argument put between others", { "arguments of F": ["x", "z", "y"], ...optional }, "x, y is now x, z, y"],
    ["a new required argument", { "arguments of F": ["x", "y", "z"] }, "z added, but not optional"],
    ["an argument made required", { "optional arguments of F": [] }, "optional arguments of F: y removed"],
  ])("breaks it: %s", (_, change, message) => {
    expect(breaksOf(before, { ...before, ...change })).toEqual([expect.stringContaining(message)]);
  });

  test("only adds to it: a column anywhere, or an optional argument last", () => {
    const after = { columns: ["a", "c", "b"], "arguments of F": ["x", "y", "z"], ...optional };
    expect(breaksOf(before, after)).toEqual([]);
    expect(additionsOf(before, after)).toEqual(["columns: c", "arguments of F: z", "optional arguments of F: z"]);
  });
});
