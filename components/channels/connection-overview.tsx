"use client";

import { formatInstant } from "../format";
import { useProperty } from "../property";
import { Facts } from "../ui/facts";
import { Card } from "../ui/page";
import { useConnection } from "./connection";
import { ConnectionProblems } from "./connection-problems";
import { InboundSection } from "./inbound-section";
import { Losses } from "./losses";
import { Refusals } from "./refusals";
import { StateNotice } from "./state-notice";
import { Verification } from "./verification";

export function ConnectionOverview() {
  const { timezone } = useProperty().catalog.property;
  const { channelName, hotelCode, endpoint, takesUpdates, lastConfirmedAt, lastPolledAt } =
    useConnection().connection;
  return (
    <>
      <StateNotice />
      <ConnectionProblems />
      <Refusals />
      <Card>
        <Facts
          facts={{
            Channel: channelName,
            "Hotel code": hotelCode,
            "Last confirmed update": lastConfirmedAt
              ? formatInstant(lastConfirmedAt, timezone)
              : takesUpdates
                ? "Never"
                : null,
            "Last asked for bookings": lastPolledAt && formatInstant(lastPolledAt, timezone),
            Address: endpoint,
          }}
        />
      </Card>
      <Verification />
      <InboundSection />
      <Losses />
    </>
  );
}
