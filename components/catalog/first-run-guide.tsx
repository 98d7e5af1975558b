import { useQuery } from "@tanstack/react-query";
import { Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { useHealth } from "@/components/status/health";
import { useTRPC } from "@/components/trpc";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/page";
import { isBookingPage } from "@/domain/direct/page";
import { addDays } from "@/domain/night";
import { MoveOffer } from "./move-offer";

const LOOKED_AHEAD = 90;

/** The steps from an empty property to its first active channel; null once there is one. */
function useSteps() {
  const t = useTranslations();
  const { code: property, catalog, today, can } = useProperty();
  const channels = useHealth().data;
  const shown = can("administer") && channels?.every(({ health }) => health === "inactive") === true;
  const { data: stored } = useQuery(
    useTRPC().calendar.stored.queryOptions(
      { property, from: today, to: addDays(today, LOOKED_AHEAD) },
      { enabled: shown, staleTime: 0 },
    ),
  );
  if (!shown) return null;

  const nights = Object.values(stored?.rates ?? {}).flatMap((rate) => Object.values(rate));
  const priced = [...catalog.roomRates.map(({ defaults }) => defaults), ...nights].some(({ price }) => price);
  const [channel] = channels;
  const steps = [
    [t("firstRun.rooms"), t("firstRun.roomsHelp"), "/rooms", catalog.roomTypes.length > 0],
    [t("firstRun.plan"), t("firstRun.planHelp"), "/rooms/plans", catalog.roomRates.length > 0],
    [t("firstRun.prices"), t("firstRun.pricesHelp"), "/rooms/defaults", priced],
    [t("firstRun.connect"), t("firstRun.connectHelp"), "/channels", channel !== undefined],
    !channel || isBookingPage(channel)
      ? ([
          t(channel ? "ownPage.guideStep" : "firstRun.activateAny"),
          t("ownPage.guideHelp"),
          `/channels/${channel?.id}`,
          false,
        ] as const)
      : ([
          t("firstRun.activate"),
          t("firstRun.activateHelp"),
          `/channels/${channel.id}/mappings`,
          false,
        ] as const),
  ] as const;
  return { steps, next: steps.findIndex(([, , , done]) => !done) };
}

/** Leads on from the page of a step that is done. */
export function NextStep() {
  const t = useTranslations();
  const { href } = useProperty();
  const pathname = usePathname();
  const guide = useSteps();
  const step = guide?.steps[guide.next];
  if (!step || href(step[2]) === pathname) return null;
  const [title, help, page] = step;
  return (
    <Notice tone="accent">
      {t.rich("firstRun.next", {
        step: title,
        help,
        link: (text) => (
          <Link className="link font-medium" href={href(page)}>
            {text}
          </Link>
        ),
      })}
    </Notice>
  );
}

export function FirstRunGuide() {
  const t = useTranslations();
  const { catalog, href } = useProperty();
  const guide = useSteps();
  if (!guide) return null;
  const { steps, next } = guide;
  return (
    <Section title={t("firstRun.title", { property: catalog.property.name })}>
      <MoveOffer />
      <Card>
        <ol className="flex flex-col gap-3">
          {steps.map(([title, help, page, done], index) => (
            <li key={title} className="flex items-center gap-3">
              {done ? (
                <CircleCheck aria-label={t("firstRun.done")} className="size-5 shrink-0 text-good" />
              ) : (
                <Circle aria-hidden className="size-5 shrink-0 text-faint" />
              )}
              <p className="flex-1">
                <span className="block font-medium">{title}</span>
                <span className="text-muted">{help}</span>
              </p>
              {index === next && (
                <ButtonLink
                  variant="primary"
                  aria-label={t("firstRun.startStep", { step: title })}
                  href={href(page)}
                >
                  {t("firstRun.start")}
                </ButtonLink>
              )}
            </li>
          ))}
        </ol>
      </Card>
    </Section>
  );
}
