"use client";

import { useTranslations } from "use-intl";
import { formatInstant } from "../format";
import { useProperty } from "../property";
import { Facts } from "../ui/facts";
import { Card } from "../ui/page";
import { useConnection } from "./connection";
import { ConnectionProblems } from "./connection-problems";
import { ConnectionTerms } from "./connection-terms";
import { ConsentSection } from "./consent-section";
import { Entries } from "./entries/entries";
import { InboundSection } from "./inbound-section";
import { LandingSection } from "./landing-section";
import { UnfetchedLinks } from "./listings/unfetched-links";
import { Losses } from "./losses";
import { Refusals } from "./refusals";
import { SitesSection } from "./sites-section";
import { StateNotice } from "./state-notice";
import { Verification } from "./verification";

export function ConnectionOverview() {
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  const { channelName, hotelCode, endpoint, takesUpdates, lastConfirmedAt, lastPolledAt, listings, state } =
    useConnection().connection;
  return (
    <>
      <StateNotice />
      <ConsentSection />
      {listings && state !== "inactive" && <UnfetchedLinks listings={listings} />}
      <ConnectionProblems />
      <Refusals />
      <SitesSection />
      <LandingSection />
      <Card>
        <Facts
          facts={{
            [t("channels.channel")]: channelName,
            [t("channels.hotelCode")]: listings ? null : hotelCode,
            [t("channels.lastConfirmedUpdate")]: lastConfirmedAt
              ? formatInstant(lastConfirmedAt, timezone)
              : takesUpdates
                ? t("channels.never")
                : null,
            [t("channels.lastPolled")]: lastPolledAt && formatInstant(lastPolledAt, timezone),
            [t("channels.address")]: endpoint,
          }}
        />
      </Card>
      {listings && state !== "inactive" && <Entries />}
      {listings && state !== "inactive" && <ConnectionTerms />}
      <Verification />
      <InboundSection />
      <Losses />
    </>
  );
}
