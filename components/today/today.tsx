"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { FirstRunGuide } from "@/components/catalog/first-run-guide";
import { type Health, HealthBadge, useHealth } from "@/components/status/health";
import { useProblems } from "@/components/status/problem";
import { useQuietState } from "@/components/status/use-quiet-state";
import { formatNight } from "../format";
import { ProblemList } from "../problems/problem-list";
import { useProperty } from "../property";
import { CardsDue } from "../reservations/cards/cards-due";
import { useCardSummary } from "../reservations/use-card-summary";
import { useTRPC } from "../trpc";
import { Notice } from "../ui/notice";
import { Page, PageHeader, Section } from "../ui/page";
import { Loaded, LoadingState } from "../ui/states";
import { AdviceList } from "./advice-list";
import { NightsAhead, Tonight } from "./figures";
import { GuestLists } from "./guest-lists";

const SHOWN_PROBLEMS = 3;
const NAMED_CHANNELS = 4;

export function Today() {
  const t = useTranslations();
  const { today, catalog } = useProperty();
  const waiting = [useProblems(), useCardSummary()].some(({ isLoading }) => isLoading);
  return (
    <Page>
      <PageHeader title={t("today.title")} description={formatNight(today, "full")} actions={<Channels />} />
      {waiting && <LoadingState what="loading.today" />}
      {/* The parts are asked for together, and shown together so that none pushes another down. */}
      <div className={waiting ? "hidden" : "contents"}>
        <FirstRunGuide />
        {catalog.roomTypes.length > 0 && (
          <>
            <Attention />
            <CardsDue />
            <Tonight />
            <GuestLists />
            <NightsAhead />
          </>
        )}
      </div>
    </Page>
  );
}

const isFine = ({ health }: { health: Health }) => health === "up-to-date" || health === "sending";

function Channels() {
  const t = useTranslations();
  const { href, can } = useProperty();
  const channels = useHealth().data;
  if (!channels) return null;
  if (channels.length === 0) {
    // An admin has the first steps below.
    if (can("administer")) return null;
    return (
      <Link className="link" href={href("/channels")}>
        {t("today.noChannel")}
      </Link>
    );
  }
  // Among many, only those in trouble are named.
  const fine = channels.length > NAMED_CHANNELS ? channels.filter(isFine) : [];
  const named = channels.filter((channel) => !fine.includes(channel));
  const chip = "flex h-8 items-center gap-2 rounded-md border bg-surface px-2.5 font-medium hover:bg-hover";
  return (
    // On a phone they would push the day's work down, and the header already says that all is well.
    <ul
      aria-label={t("today.channels")}
      className={clsx("flex flex-wrap gap-2", channels.every(isFine) && "max-sm:hidden")}
    >
      {named.map(({ id, name, health }) => (
        <li key={id} className={clsx(isFine({ health }) && "max-sm:hidden")}>
          <Link href={href(`/channels/${id}`)} className={chip}>
            {name} <HealthBadge id={id} />
          </Link>
        </li>
      ))}
      {fine[0] && (
        <li>
          <Link href={href("/channels")} className={chip}>
            {t(named.length ? "today.otherChannels" : "today.channelCount", { count: fine.length })}{" "}
            <HealthBadge id={(fine.find(({ health }) => health === "sending") ?? fine[0]).id} />
          </Link>
        </li>
      )}
    </ul>
  );
}

function Attention() {
  const t = useTranslations();
  const { code: property, href, role } = useProperty();
  const quiet = useQuietState();
  const problems = useProblems();
  // The desk cannot follow advice, which would stand between it and the arrivals.
  const isAdvised = role !== "desk";
  // Asked for last and by itself, since it reads two years' books and nothing else should wait for that.
  const advice = useQuery(
    useTRPC().advice.list.queryOptions(
      { property },
      { enabled: isAdvised && !problems.isLoading, trpc: { context: { alone: true } } },
    ),
  );
  const cardsDue = useCardSummary().data?.due;
  const isAllClear = (!isAdvised || advice.data?.items.length === 0) && !cardsDue;
  return (
    <>
      <Loaded query={problems} what="loading.problems">
        {({ items }) =>
          items.length === 0 ? (
            quiet.tone === "warn" ? (
              <Notice tone="warn">{quiet.text}.</Notice>
            ) : (
              isAllClear && <Notice tone="good">{t("problems.allClear")}.</Notice>
            )
          ) : (
            <Section
              title={t("today.attention")}
              actions={
                items.length > SHOWN_PROBLEMS && (
                  <Link className="link" href={href("/problems")}>
                    {t("today.allProblems", { count: items.length })}
                  </Link>
                )
              }
            >
              <ProblemList problems={items.slice(0, SHOWN_PROBLEMS)} />
            </Section>
          )
        }
      </Loaded>
      {!isAdvised ? null : advice.isPending ? (
        // As high as the all-clear that it most often gives way to.
        <p role="status" className="rounded-md border bg-surface px-3 py-[7px] text-muted">
          {t("loading.advice", { state: "loading" })}
        </p>
      ) : (
        <Loaded query={advice} what="loading.advice">
          {({ items }) => <AdviceList items={items} />}
        </Loaded>
      )}
    </>
  );
}
