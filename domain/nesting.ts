/** How deep XML, JSON and iCalendar may nest. Code that walks a deeper tree could run out of stack. */
export const MAX_DEPTH = 64;

/** Looks at the text alone, so that nothing is built for JSON that will be refused. */
export function jsonNestsTooDeep(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) return true;
  }
  return false;
}
