import { parseAst } from "vitest/node";

/** Text in a page's source that a person would read, and so belongs in the catalogue. */
export interface Literal {
  line: number;
  start: number;
  end: number;
  text: string;
}

/** Props and properties whose value is shown or spoken, so that even one small word in them counts. */
const SHOWN =
  /^(alt|aria-(label|description|roledescription|valuetext)|action|cancel|description|help|hint|label|legend|placeholder|title|unit)$/;
/** Props, properties and functions whose strings only the browser or a programmer reads. */
const NOT_SHOWN = /^(className|clsx|style|aria-keyshortcuts|Error|querySelector(All)?|closest|matchMedia)$/;
const KEYBOARD_KEY = /^(Alt|Backspace|Control|Delete|End|Enter|Escape|Home|Meta|Shift|Tab)$/;
/** The Tailwind classes in use that are also plain words. */
const CLASS_WORD =
  /^(absolute|block|border|flex|grid|group|hidden|italic|relative|rounded|sticky|truncate|underline)$/;
const MESSAGE_CODE = /^[a-z]\w*\.[\w{}-]+$/;
/** For what only looks like prose. It goes on the line above, with the reason. */
const EXEMPTION = /not-prose: \S/;

/** Stands for a template's `${…}`. */
const GAP = "{}";

/** A capitalised word, or several words most of which are plain: not "flex gap-2", a path or a code. */
function readsAsProse(text: string): boolean {
  const tokens = text.split(/\s+/).filter(Boolean);
  const words = tokens
    .map((token) => token.replace(/^[(“]+|[.,:;?!…)”]+$/g, ""))
    .filter((token) => /^\p{L}[\p{Ll}’']+$/u.test(token) && !CLASS_WORD.test(token));
  if (words.some((word) => /^\p{Lu}/u.test(word))) return true;
  const others = tokens.filter((token) => /\p{L}/u.test(token)).length - words.length;
  return /\s/.test(text) && words.length > others;
}

const nameOf = (node) => node?.name ?? node?.value ?? node?.property?.name ?? "";

/** Whether the child's value, if it is a string, ends up before a person. */
function isShown(parent, field: string, parentIsShown: boolean): boolean {
  switch (parent.type) {
    case "JSXElement":
    case "JSXFragment":
      return field === "children";
    case "JSXAttribute":
      return SHOWN.test(nameOf(parent.name));
    case "Property":
      return field === "value" && SHOWN.test(nameOf(parent.key));
    case "CallExpression":
      return nameOf(parent.callee) === "toast";
    case "ConditionalExpression":
      return parentIsShown && field !== "test";
    case "JSXExpressionContainer":
    case "LogicalExpression":
    case "TemplateLiteral":
      return parentIsShown;
    default:
      return false;
  }
}

function isSkipped(node): boolean {
  if (node.directive || /^(Import|TSLiteralType)/.test(node.type)) return true;
  return NOT_SHOWN.test(nameOf(node.type === "JSXAttribute" ? node.name : (node.key ?? node.callee)));
}

function textOf(node, parent, field: string): string | undefined {
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join(GAP);
  if (node.type === "JSXText" || node.type === "Literal")
    return typeof node.value === "string" ? node.value : undefined;
  // `Facts` and `SecretDialog` show an object's keys as labels.
  const isKey = field === "key" && parent.type === "Property" && !parent.computed && !parent.shorthand;
  return isKey ? node.name : undefined;
}

export function findLiterals(source: string, lang: "ts" | "tsx"): Literal[] {
  const lines = source.split("\n");
  const found: Literal[] = [];

  function visit(node, parent, field: string, shown: boolean) {
    if (isSkipped(node)) return;
    const text = textOf(node, parent, field);
    if (text && !MESSAGE_CODE.test(text)) {
      const isLiteral = shown ? /\p{L}/u.test(text) : readsAsProse(text) && !KEYBOARD_KEY.test(text);
      const line = isLiteral && source.slice(0, node.start + text.search(/\S/)).split("\n").length;
      if (line && !EXEMPTION.test(lines[line - 2] ?? ""))
        found.push({ line, start: node.start, end: node.end, text: text.trim().replace(/\s+/g, " ") });
    }
    for (const [name, value] of Object.entries(node))
      for (const child of [value].flat())
        if (child?.type) visit(child, node, name, isShown(node, name, shown));
  }

  visit(parseAst(source, { lang }), null, "", false);
  return found;
}
