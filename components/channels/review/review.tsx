"use client";

import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { MessageBody } from "@/components/status/message-body";
import { formatNight } from "../../format";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { ActionButton } from "../../ui/action-button";
import { Notice } from "../../ui/notice";
import { Card, Section } from "../../ui/page";
import { Loaded } from "../../ui/states";
import { useSave } from "../../use-save";
import { useChannel, useConnection } from "../connection";
import { LeftUnlinked } from "../listings/left-unlinked";
import { useLosses } from "../loss";
import { Losses } from "../losses";
import type { Review } from "./activation";
import { HeldBookings } from "./held-bookings";
import { LeftUnmapped } from "./left-unmapped";
import { OpeningAvailability } from "./opening-availability";

function FirstMessages({ documentMessages, messageCount, messages, lastNight }: Review) {
  const say = useSay();
  const t = useTranslations();
  const calendar =
    messageCount > 0
      ? [t("activation.calendarMessages", { lastNight: formatNight(lastNight), count: messageCount })]
      : [];
  const sent = [...documentMessages.map(say), ...calendar];
  return (
    <Section
      title={t("activation.firstMessages")}
      description={
        sent.length ? t("activation.startsWith", { sent: sent.join("; ") }) : t("activation.nothingSent")
      }
    >
      {messages.length > 0 && (
        <details>
          <summary className="link w-fit">{t("activation.showMessages", { count: messages.length })}</summary>
          <div className="mt-3 flex flex-col gap-3">
            {messages.map((body, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the messages never move.
              <MessageBody key={index} label={t("activation.message", { number: index + 1 })} body={body} />
            ))}
          </div>
        </details>
      )}
    </Section>
  );
}

/** What the choices about losses mean for activation, beside its button. */
function LossesInBrief() {
  const t = useTranslations();
  const { data } = useLosses();
  if (!data) return null;
  const waiting = data.items.filter(
    ({ undersells, unavoidable, decision }) => undersells && unavoidable && !decision,
  ).length;
  const closed = data.closed.nights;
  if (waiting + closed === 0) return null;
  return (
    <a className="link" href="#losses">
      {waiting > 0
        ? t("activation.acceptFirst", { count: waiting })
        : t("activation.someClosed", { count: closed, rates: data.closed.roomRates.length })}
    </a>
  );
}

export function ActivationReview() {
  const t = useTranslations();
  const { can, href } = useProperty();
  const { connection, target } = useConnection();
  const { id, name, state, mappings, listings, takesUpdates } = connection;
  const isPropertySystem = useChannel()?.isPropertySystem;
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
      ? ["", t("activation.activated", { name })]
      : ["/mappings", t("activation.nothingMapped")];
    return (
      <Notice title={title}>
        <Link className="link" href={href(`/channels/${id}${page}`)}>
          {page ? t("activation.goToMappings") : t("activation.goToOverview")}
        </Link>
      </Notice>
    );
  }

  const effect = listings
    ? "listings.onActivation"
    : takesUpdates
      ? "activation.replaces"
      : isPropertySystem
        ? "activation.isReplaced"
        : "activation.leavesCalendar";

  async function start() {
    await activate({ ...target, closeUnaccepted: true });
    router.replace(href(`/channels/${id}`));
  }

  return (
    <Loaded query={review} what="loading.review">
      {(found) => (
        <>
          <HeldBookings {...found.held} />
          {isPropertySystem && (
            <Notice tone="warn" title={t("activation.takesOver", { name })}>
              {t("activation.takesOverHelp", { name })}
            </Notice>
          )}
          {(takesUpdates || listings) && <OpeningAvailability {...found} />}
          {listings && <LeftUnlinked listings={listings} />}
          {(takesUpdates || isPropertySystem) && <LeftUnmapped />}
          <Losses />
          {!listings && <FirstMessages {...found} />}
          <Card className="sticky bottom-3 flex flex-wrap items-center justify-between gap-3 shadow-md">
            <p className="flex-1 basis-64">
              {t(effect, { name })} <LossesInBrief />
            </p>
            <ActionButton variant="primary" icon={Play} action={start}>
              {t("activation.activate", { name })}
            </ActionButton>
          </Card>
        </>
      )}
    </Loaded>
  );
}
