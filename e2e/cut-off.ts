import type { Locator } from "@playwright/test";

/**
 * The text within `area` that runs out of the window, or out of the nearest box that hides or frames it, and
 * each chosen option that its list is too narrow for. Text with one of the `names` may end in an ellipsis.
 */
export function cutOff(area: Locator, names: string[]) {
  return area.evaluate((root, names) => {
    const found = new Set<string>();
    const counts = (text: string) => /\p{L}{3}/u.test(text) && !names.some((name) => text.includes(name));

    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const [text, parent] = [node.textContent.trim(), node.parentElement];
      if (!counts(text) || !parent.checkVisibility()) continue;
      if (parent.closest(".sr-only, [class*='not-focus:sr-only'], svg, option")) continue;
      const range = document.createRange();
      range.selectNodeContents(node);
      const { left, right } = range.getBoundingClientRect();
      let box = parent;
      const holds = (one: Element) =>
        getComputedStyle(one).overflowX !== "visible" || one.matches("button, body");
      while (!holds(box)) box = box.parentElement;
      // A table, the grid or a row of chips scrolls sideways on purpose. A page, a dialog or a menu does not.
      if (getComputedStyle(box).overflowX === "auto" && !box.matches("main, .popup, .overflow-y-auto"))
        continue;
      const limits = box.getBoundingClientRect();
      const edge = parent.closest(".overflow-x-auto") ? limits.right : Math.min(limits.right, innerWidth);
      if (limits.width > 1 && (left < limits.left - 1 || right > edge + 1)) found.add(text);
    }

    const pen = document.createElement("canvas").getContext("2d");
    for (const list of root.querySelectorAll("select")) {
      const text = list.selectedOptions[0]?.text ?? "";
      const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(list);
      pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
      const room = list.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
      if (counts(text) && list.checkVisibility() && pen.measureText(text).width > room + 1) found.add(text);
    }
    return [...found];
  }, names);
}
