import { createInterface } from "node:readline";
import type { Ask } from "./certificate";

/** Asks at the terminal, if there is one. Only "y" or "yes" agrees: Enter, Ctrl+C and Ctrl+D decline. */
export function askAtTerminal(
  input: NodeJS.ReadStream = process.stdin,
  output: NodeJS.WriteStream = process.stderr,
): Ask | undefined {
  if (!input.isTTY || !output.isTTY) return undefined;
  return (question) =>
    new Promise((resolve) => {
      const terminal = createInterface({ input, output }).once("close", () => {
        output.write("\n");
        resolve(false);
      });
      terminal.question(`${question} [y/N] `, (answer) => {
        resolve(/^y(es)?$/i.test(answer.trim()));
        terminal.close();
      });
    });
}
