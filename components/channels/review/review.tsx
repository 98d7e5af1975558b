"use client";

import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatCount, formatNight } from "../../format";
import { useProperty } from "../../property";
import { RoleNotice } from "../../shell/role-notice";
import { useTRPC } from "../../trpc";
import { ActionButton } from "../../ui/action-button";
import { Notice } from "../../ui/notice";
import { Card, Section } from "../../ui/page";
import { Loaded } from "../../ui/states";
import { useSave } from "../../use-save";
import { useConnection } from "../connection";
import { useLosses } from "../loss";
import { Losses } from "../losses";
import { MessageBody } from "../message-body";
import { HeldBookings } from "./held-bookings";
import { LeftUnmapped } from "./left-unmapped";
import { OpeningAvailability } from "./opening-availability";

export type Review = RouterOutputs["connections"]["review"];

function FirstMessages({ documents, messageCount, messages, lastNight }: Review) {
  const calendar =
    messageCount > 0
      ? [`the calendar up to ${formatNight(lastNight)} in ${formatCount(messageCount, "message")}`]
      : [];
  const sent = [...documents, ...calendar];
  return (
    <Section
      title="First messages"
      description={
        sent.length ? `Roomwire starts with ${sent.join("; ")}.` : "It is sent nothing from the calendar."
      }
    >
      {messages.length > 0 && (
        <details>
          <summary className="link w-fit">Show the first {formatCount(messages.length, "message")}</summary>
          <div className="mt-3 flex flex-col gap-3">
            {messages.map((body, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the messages never move.
              <MessageBody key={index} label={`Message ${index + 1}`} body={body} />
            ))}
          </div>
        </details>
      )}
    </Section>
  );
}

/** What the choices about losses mean for activation, beside its button. */
function LossesInBrief() {
  const open = (useLosses().data?.items ?? []).filter(
    (loss) => loss.undersells && loss.decision !== "accept",
  );
  const waiting = open.filter(({ unavoidable }) => unavoidable).length;
  const closed = Math.max(0, ...open.map(({ nights }) => nights));
  if (waiting + closed === 0) return null;
  return (
    <a className="link" href="#losses">
      {waiting > 0
        ? `Accept ${formatCount(waiting, "difference")} first.`
        : `Some rates will be closed there, on ${formatCount(closed, "night")} or more.`}
    </a>
  );
}

export function ActivationReview() {
  const { can, href } = useProperty();
  const { connection, target } = useConnection();
  const { id, name, state, mappings } = connection;
  const router = useRouter();
  const { connections } = useTRPC();
  const activate = useSave(connections.activate.mutationOptions());
  // It asks the channel, so it is read once for each visit.
  const review = useQuery(
    connections.review.queryOptions(target, {
      enabled: can("administer") && state === "inactive" && mappings.length > 0,
      gcTime: 0,
      staleTime: Number.POSITIVE_INFINITY,
      meta: { live: false },
      trpc: { context: { alone: true } },
    }),
  );
  if (!can("administer")) return <RoleNotice needs="administer" />;
  if (state !== "inactive" || mappings.length === 0) {
    const [page, title] = mappings.length
      ? ["", `${name} is activated`]
      : ["/mappings", "Nothing is mapped yet"];
    return (
      <Notice title={title}>
        <Link className="link" href={href(`/channels/${id}${page}`)}>
          {page ? "Map its rooms and rates" : "See how it is doing"}
        </Link>
      </Notice>
    );
  }

  async function start() {
    await activate({ ...target, closeUnaccepted: true });
    router.replace(href(`/channels/${id}`));
  }

  return (
    <Loaded query={review} what="the review">
      {(found) => (
        <>
          <HeldBookings {...found.held} />
          <OpeningAvailability {...found} />
          <LeftUnmapped />
          <Losses />
          <FirstMessages {...found} />
          <Card className="sticky bottom-3 flex flex-wrap items-center justify-between gap-3 shadow-md">
            <p className="flex-1 basis-64">
              The calendar replaces what {name} shows for every mapped room and rate. <LossesInBrief />
            </p>
            <ActionButton variant="primary" icon={Play} action={start}>
              Activate {name}
            </ActionButton>
          </Card>
        </>
      )}
    </Loaded>
  );
}
