// A file spells some functions differently from the formula bar.

/** Functions newer than Excel 2007, which Excel finds in a file only under a prefix. */
const NEWER = new RegExp(
  "^(CONCAT|TEXT(JOIN|SPLIT|BEFORE|AFTER)|IFS|IFNA|SWITCH|XOR|M(AX|IN)IFS|X(LOOKUP|MATCH)|UNIQUE|SORTBY|SEQUENCE|" +
    "RANDARRAY|[HV]STACK|TAKE|DROP|TO(COL|ROW)|CHOOSE(COLS|ROWS)|DAYS|ISOWEEKNUM|NUMBERVALUE|ISFORMULA|[A-Z]+\\.[A-Z.\\d]+)$",
);

/** Changes what lies outside quotes and brackets. */
function outsideText(formula: string, change: (code: string) => string): string {
  return formula
    .split(/("[^"]*"|'[^']*'|\[[^[\]]*\])/)
    .map((piece, k) => (k % 2 ? piece : change(piece)))
    .join("");
}

export function shownFormula(stored: string): string {
  const custom = (_: string, name: string): string => name.replaceAll("_", ".");
  return `=${outsideText(stored, (code) => code.replace(/_xl(fn|ws|pm)\./g, "").replace(/_xldudf_(\w+)/g, custom))}`;
}

export function storedFormula(shown: string): string {
  const prefixed = (name: string): string => {
    const upper = name.toUpperCase();
    if (upper.startsWith("GREEN.")) return `_xldudf_${upper.replaceAll(".", "_")}`;
    if (upper === "FILTER" || upper === "SORT") return `_xlfn._xlws.${upper}`;
    return NEWER.test(upper) && upper !== "ERROR.TYPE" ? `_xlfn.${upper}` : name;
  };
  return outsideText(shown.replace(/^=/, ""), (code) => code.replace(/[a-z_][\w.]*(?=\()/gi, prefixed));
}
