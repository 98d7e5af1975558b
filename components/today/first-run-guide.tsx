import { useQuery } from "@tanstack/react-query";
import { Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { addDays } from "@/domain/night";
import { useHealth } from "../channels/health";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";

const LOOKED_AHEAD = 90;

/** The steps from an empty property to its first active channel; null once there is one. */
function useSteps() {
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
    ["Add your room types", "What you sell, and how many of each.", "/rooms", catalog.roomTypes.length > 0],
    [
      "Add a rate plan",
      "The terms that you sell them on, such as Flexible.",
      "/rooms/plans",
      catalog.roomRates.length > 0,
    ],
    [
      "Set prices",
      "A default price is enough to start. A night without one stays closed.",
      "/rooms/defaults",
      priced,
    ],
    [
      "Connect a channel",
      "Have its credentials and your hotel’s ID there at hand.",
      "/channels",
      channel !== undefined,
    ],
    [
      "Map and activate it",
      "You see what it will get before anything is sent.",
      `/channels/${channel?.id}/mappings`,
      false,
    ],
  ] as const;
  return { steps, next: steps.findIndex(([, , , done]) => !done) };
}

/** Leads on from the page of a step that is done. */
export function NextStep() {
  const { href } = useProperty();
  const pathname = usePathname();
  const guide = useSteps();
  const step = guide?.steps[guide.next];
  if (!step || href(step[2]) === pathname) return null;
  const [title, help, page] = step;
  return (
    <Notice tone="accent">
      <Link className="link font-medium" href={href(page)}>
        Next: {title}
      </Link>
      . {help}
    </Notice>
  );
}

export function FirstRunGuide() {
  const { catalog, href } = useProperty();
  const guide = useSteps();
  if (!guide) return null;
  const { steps, next } = guide;
  return (
    <Section title={`Put ${catalog.property.name} on sale`}>
      <Card>
        <ol className="flex flex-col gap-3">
          {steps.map(([title, help, page, done], index) => (
            <li key={title} className="flex items-center gap-3">
              {done ? (
                <CircleCheck aria-label="Done:" className="size-5 shrink-0 text-good" />
              ) : (
                <Circle aria-hidden className="size-5 shrink-0 text-faint" />
              )}
              <p className="flex-1">
                <span className="block font-medium">{title}</span>
                <span className="text-muted">{help}</span>
              </p>
              {index === next && (
                <ButtonLink variant="primary" aria-label={`Start: ${title}`} href={href(page)}>
                  Start
                </ButtonLink>
              )}
            </li>
          ))}
        </ol>
      </Card>
    </Section>
  );
}
