import { useQuery } from "@tanstack/react-query";
import { Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { useHealth } from "@/components/status/health";
import { useOpenBookingPage } from "@/components/status/use-open-booking-page";
import { useTRPC } from "@/components/trpc";
import { ActionButton } from "@/components/ui/action-button";
import { Button, ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/page";
import { isBookingPage } from "@/domain/direct/page";
import { addDays } from "@/domain/night";
import { FirstRoomsDialog } from "./first-rooms-dialog";
import { MoveOffer } from "./move-offer";

const LOOKED_AHEAD = 90;

interface Step {
  id: "rooms" | "plan" | "prices" | "connect" | "activate";
  title: string;
  help: string;
  page: string;
  done: boolean;
}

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
  const hasRooms = catalog.roomTypes.length > 0;
  const [channel] = channels;
  const step = (id: Step["id"], page: string, done: boolean): Step => ({
    id,
    title: t(`firstRun.${id}`),
    help: t(`firstRun.${id}Help`),
    page,
    done,
  });
  const steps = [
    step("rooms", "/rooms", hasRooms),
    // One form does all three. The other two are steps of their own only for a hotel that began without it.
    ...(hasRooms && !priced
      ? [step("plan", "/rooms/plans", catalog.roomRates.length > 0), step("prices", "/rooms/defaults", false)]
      : []),
    step("connect", "/channels", channel !== undefined),
    !channel || isBookingPage(channel)
      ? {
          ...step("activate", `/channels/${channel?.id}`, false),
          title: t(channel ? "ownPage.guideStep" : "firstRun.activateAny"),
          help: t("ownPage.guideHelp"),
        }
      : step("activate", `/channels/${channel.id}/mappings`, false),
  ];
  return { steps, next: steps.find(({ done }) => !done) };
}

/** Leads on from the page of a step that is done. */
export function NextStep() {
  const t = useTranslations();
  const { href } = useProperty();
  const pathname = usePathname();
  const step = useSteps()?.next;
  if (!step || href(step.page) === pathname) return null;
  return (
    <Notice tone="accent">
      {t.rich("firstRun.next", {
        step: step.title,
        help: step.help,
        link: (text) => (
          <Link className="link font-medium" href={href(step.page)}>
            {text}
          </Link>
        ),
      })}
    </Notice>
  );
}

export function FirstRunGuide() {
  const t = useTranslations();
  const { catalog } = useProperty();
  const guide = useSteps();
  const [isAdding, setAdding] = useState(false);
  if (!guide) return null;
  return (
    <Section title={t("firstRun.title", { property: catalog.property.name })}>
      <Card>
        <ol className="flex flex-col gap-3">
          {guide.steps.map((step) => (
            <li key={step.id} className="flex flex-wrap items-center gap-3">
              {step.done ? (
                <CircleCheck aria-label={t("firstRun.done")} className="size-5 shrink-0 text-good" />
              ) : (
                <Circle aria-hidden className="size-5 shrink-0 text-faint" />
              )}
              <p className="flex-1 basis-56">
                <span className="block font-medium">{step.title}</span>
                <span className="text-muted">{step.help}</span>
              </p>
              {step === guide.next && (
                <div className="flex flex-wrap gap-2 max-sm:pl-8">
                  <StepButtons step={step} onAddRooms={() => setAdding(true)} />
                </div>
              )}
            </li>
          ))}
        </ol>
      </Card>
      <MoveOffer />
      {isAdding && <FirstRoomsDialog onClose={() => setAdding(false)} />}
    </Section>
  );
}

function StepButtons({ step, onAddRooms }: { step: Step; onAddRooms(): void }) {
  const t = useTranslations();
  const page = useProperty().href(step.page);
  const openBookingPage = useOpenBookingPage();
  const start = {
    variant: "primary",
    "aria-label": t("firstRun.startStep", { step: step.title }),
    children: t("firstRun.start"),
  } as const;
  if (step.id === "rooms") return <Button {...start} onClick={onAddRooms} />;
  if (step.id !== "connect") return <ButtonLink {...start} href={page} />;
  return (
    <>
      <ActionButton variant="primary" action={openBookingPage}>
        {t("ownPage.create")}
      </ActionButton>
      <ButtonLink href={page}>{t("firstRun.sellElsewhere")}</ButtonLink>
    </>
  );
}
