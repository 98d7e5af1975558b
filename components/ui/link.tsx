import NextLink from "next/link";
import type { ComponentProps } from "react";

/** Pages read their data once they show, so fetching ahead would cost a request per link and spare little. */
export function Link(props: ComponentProps<typeof NextLink>) {
  return <NextLink prefetch={false} {...props} />;
}
