import { workspace } from "../cli/run";
import { commandsOf, pages } from "./pages";

// The tutorial's commands need the workbook that it builds, so its browser test runs them. `serve` never ends.
const listed = pages
  .filter((page) => page !== "docs/tutorial.md")
  .map((page) => ({ page, commands: commandsOf(page).filter(([verb]) => verb !== "serve") }))
  .filter(({ commands }) => commands.length > 0);

describe.each(listed)("$page", ({ commands }) => {
  const { run } = workspace();
  test("its commands run as written, in order, in an empty folder", () => {
    for (const command of commands) {
      const { status, stderr } = run(...command);
      expect({ command, status, stderr }).toMatchObject({ status: 0 });
    }
  });
});

test("the README has commands to run", () => {
  expect(listed.map(({ page }) => page)).toContain("README.md");
});
