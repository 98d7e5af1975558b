import Router from "next/router";
import type { ComponentProps } from "react";

/** Next's own link works out its route when it is rendered, which a search would pay for at every plan. */
export function Link({ href, ...props }: ComponentProps<"a"> & { href: string }) {
  return (
    <a
      href={href}
      onClick={(event) => {
        // These ask for another tab or window.
        if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        Router.push(href);
      }}
      {...props}
    />
  );
}
