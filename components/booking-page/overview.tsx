"use client";

import Link from "next/link";
import { useTranslations } from "use-intl";
import { type Connection, useConnection } from "../channels/connection";
import { ConnectionProblems } from "../channels/connection-problems";
import { useProperty } from "../property";
import { CopyField } from "../ui/copy-field";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { PaymentSection } from "./payment-section";
import { BesidePreview } from "./preview";
import { type PageSettings, WithSettings } from "./with-settings";

const TONES = { inactive: "neutral", closed: "warn", stalled: "bad", selling: "good" } as const;

function stateOf({ state, closure, health }: Connection): keyof typeof TONES {
  if (state === "inactive") return "inactive";
  if (state === "paused" || closure) return "closed";
  return health === "stalled" ? "stalled" : "selling";
}

function Warnings({ warnings }: Pick<PageSettings, "warnings">) {
  const t = useTranslations();
  const { href } = useProperty();
  const mendedOn: Partial<Record<(typeof warnings)[number], string>> = {
    "nothing-on-sale": `/channels/${useConnection().connection.id}/mappings`,
    "no-prices": "/rooms/defaults",
    "nobody-told": "/settings/email",
    "no-contact": "/settings/details",
  };
  return warnings.map((warning) => (
    <Notice key={warning} tone="warn">
      {t.rich(`ownPage.warning-${warning}`, {
        link: (text) => (
          <Link className="link" href={href(mendedOn[warning] ?? "")}>
            {text}
          </Link>
        ),
      })}
    </Notice>
  ));
}

function Improvements() {
  const t = useTranslations();
  const { href } = useProperty();
  const own = `/channels/${useConnection().connection.id}`;
  const pages = [
    ["details", "/settings/details"],
    ["rooms", "/rooms"],
    ["look", `${own}/look`],
    ["promotions", "/rooms/promotions"],
    ["site", `${own}/website`],
    ["report", "/reports"],
  ] as const;
  return (
    <Section title={t("ownPage.improve")}>
      <ul className="grid gap-2 sm:grid-cols-2">
        {pages.map(([name, page]) => (
          <li key={name}>
            <Link className="link" href={href(page)}>
              {t(`ownPage.improve-${name}`)}
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function BookingPageOverview() {
  const t = useTranslations();
  const state = stateOf(useConnection().connection);
  return (
    <WithSettings>
      {(settings) => {
        const findsNothing = settings.warnings.some(
          (one) => one === "nothing-on-sale" || one === "no-prices",
        );
        return (
          <BesidePreview settings={settings}>
            <div className="flex flex-col gap-2">
              {!(state === "selling" && findsNothing) && (
                <Notice tone={TONES[state]} title={t(`ownPage.state-${state}`)} />
              )}
              <ConnectionProblems />
              <Warnings warnings={settings.warnings} />
            </div>
            <CopyField label={t("ownPage.address")} value={settings.url} />
            <PaymentSection />
            <Improvements />
          </BesidePreview>
        );
      }}
    </WithSettings>
  );
}
