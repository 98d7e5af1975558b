"use client";

import { KeyRound } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { formatCount, formatInstant } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { useConfirm } from "../ui/confirm";
import { CopyField } from "../ui/copy-field";
import { Facts } from "../ui/facts";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import { ConnectionProblems } from "./connection-problems";
import { type Inbound, InboundDialog } from "./inbound-dialog";
import { Losses } from "./losses";
import { Refusals } from "./refusals";

function StateNotice() {
  const { href } = useProperty();
  const { id, name, state, pausedBecause, error, pending, rejected, mappings } = useConnection().connection;
  const waiting = pending > 0 ? `${formatCount(pending, "value is", "values are")} waiting to be sent.` : "";

  if (state === "inactive") {
    return (
      <Notice title="Nothing is sent until this channel is activated">
        <Link className="link" href={href(`/channels/${id}/mappings`)}>
          {mappings.length ? "Check its mappings" : "Map its rooms and rates"}
        </Link>{" "}
        first.
      </Notice>
    );
  }
  if (pausedBecause) {
    return (
      <Notice tone="bad" title={`Roomwire paused ${name}`}>
        {pausedBecause} Saving the right credentials resumes it. {waiting}
      </Notice>
    );
  }
  if (state === "paused") {
    return (
      <Notice tone="warn" title={`${name} is paused, and still sells what it was last told`}>
        {waiting}
      </Notice>
    );
  }
  if (error) {
    return (
      <Notice tone="bad" title={`${name} is not answering`}>
        {error} Roomwire keeps trying by itself. {waiting}
      </Notice>
    );
  }
  if (waiting) return <Notice tone="accent" title={waiting} />;
  return rejected ? null : <Notice tone="good" title={`${name} shows what the calendar shows`} />;
}

function Delivery({ inbound }: { inbound: Omit<Inbound, "password"> }) {
  const { target } = useConnection();
  const reset = useSave(useTRPC().connections.resetInbound.mutationOptions());
  const confirm = useConfirm();
  const [issued, setIssued] = useState<Inbound>();

  async function renew() {
    const description =
      "The old one stops working at once, so no booking arrives until the channel has the new one.";
    if (
      await confirm({ title: "Make a new password?", description, action: "Make a new one", danger: true })
    ) {
      setIssued(await reset(target));
    }
  }

  return (
    <Section
      title="Booking delivery"
      description="The channel sends its bookings here."
      actions={
        <ActionButton icon={KeyRound} action={renew}>
          New password
        </ActionButton>
      }
    >
      <Card className="grid gap-3 md:grid-cols-[2fr_1fr]">
        <CopyField label="Delivery address" value={inbound.url} />
        <CopyField label="User name" value={inbound.username} />
      </Card>
      {issued && <InboundDialog inbound={issued} onClose={() => setIssued(undefined)} />}
    </Section>
  );
}

export function ConnectionOverview() {
  const { timezone } = useProperty().catalog.property;
  const { channelName, hotelCode, endpoint, lastConfirmedAt, lastPolledAt, inbound } =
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
            "Last confirmed update": lastConfirmedAt ? formatInstant(lastConfirmedAt, timezone) : "Never",
            "Last asked for bookings": lastPolledAt && formatInstant(lastPolledAt, timezone),
            Address: endpoint,
          }}
        />
      </Card>
      {inbound && <Delivery inbound={inbound} />}
      <Losses />
    </>
  );
}
