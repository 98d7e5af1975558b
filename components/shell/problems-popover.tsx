import { useQuery } from "@tanstack/react-query";
import { Bell } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import type { ProblemKind } from "@/domain/problem";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatCount, formatInstant } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { Loaded } from "../ui/states";
import { ToneIcon } from "../ui/tone";

type Problem = RouterOutputs["problems"]["list"]["items"][number];

const TITLES: Record<ProblemKind, string> = {
  overbooking: "Overbooking",
  "unmapped-booking": "Booking for an unmapped room or rate",
  "unreadable-message": "Unreadable message",
  "refused-update": "Update refused",
  "paused-connection": "Channel paused",
  "silent-connection": "Channel not answering",
  "bookings-not-listed": "Earlier bookings not loaded",
  "prices-running-out": "Prices running out",
};

/** The page on which the problem is put right. */
function pageOf({ kind, connectionId, from }: Problem): string {
  if (kind === "overbooking" || !connectionId) return from ? `/calendar?from=${from}` : "/calendar";
  return `/channels/${connectionId}${kind === "unmapped-booking" ? "/mappings" : ""}`;
}

export function ProblemsPopover() {
  const { code, href, catalog } = useProperty();
  const [open, setOpen] = useState(false);
  const problems = useQuery(useTRPC().problems.list.queryOptions({ property: code }));
  const items = problems.data?.items ?? [];

  const trigger = (
    <Button variant="ghost" size="sm" icon={Bell} aria-label={formatCount(items.length, "open problem")}>
      {items.length > 0 && (
        <Badge tone={items.some(({ urgent }) => urgent) ? "bad" : "warn"}>{items.length}</Badge>
      )}
    </Button>
  );
  return (
    <Popover
      label="Open problems"
      align="end"
      className="w-96 p-1"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
    >
      <Loaded query={problems} what="the problems">
        {() =>
          items.length === 0 ? (
            <p className="flex items-center gap-2 p-3">
              <ToneIcon tone="good" /> Nothing needs your attention.
            </p>
          ) : (
            <ul>
              {items.map((problem) => (
                <li key={problem.id}>
                  <Link
                    href={href(pageOf(problem))}
                    onClick={() => setOpen(false)}
                    className="flex gap-2 rounded-md p-2 -outline-offset-2 hover:bg-hover"
                  >
                    <ToneIcon tone={problem.urgent ? "bad" : "warn"} className="mt-0.5" />
                    <span className="wrap-anywhere flex min-w-0 flex-col">
                      <span className="font-medium">
                        {TITLES[problem.kind]} {problem.urgent && <Badge tone="bad">Urgent</Badge>}
                      </span>
                      {problem.message}
                      <span className="text-muted text-xs">
                        Since {formatInstant(problem.openedAt, catalog.property.timezone)}
                      </span>
                    </span>
                  </Link>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Popover>
  );
}
