"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight, FlaskConical } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { addDays, isNight, type Night } from "@/domain/night";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { Input, Select } from "../ui/field";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { POLLED } from "./hotel";
import { SandboxChannel } from "./sandbox-channel";

const NIGHTS = 14;

export function Sandbox() {
  const { code: property, today } = useProperty();
  const hotels = useQuery(useTRPC().sandbox.hotels.queryOptions({ property }, POLLED));
  const asked = useSearchParams().get("from") ?? "";
  // A date that is half typed stays in its field without moving the tables.
  const [typed, setTyped] = useState<string>();
  const [room, setRoom] = useState("");
  const [channel, setChannel] = useState("");
  const rooms = new Set(hotels.data?.flatMap((hotel) => hotel.rooms.map(({ name }) => name)));
  const from = isNight(asked) ? asked : today;

  function show(night: Night) {
    if (isNight(night)) history.replaceState(null, "", `?from=${night}`);
  }

  return (
    <Page>
      <PageHeader
        title="Sandbox"
        description="Simulated channels, seen from their side. They know only what Roomwire has sent them."
        actions={
          <>
            <Select
              hideLabel
              label="Channels shown"
              className="w-36 max-sm:w-[calc(50%-0.25rem)]"
              options={[
                { value: "", label: "All channels" },
                ...(hotels.data ?? []).map(({ id, connectionName }) => ({
                  value: id,
                  label: connectionName,
                })),
              ]}
              value={channel}
              onChange={({ target }) => setChannel(target.value)}
            />
            <Select
              hideLabel
              label="Rooms shown"
              className="w-36 max-sm:w-[calc(50%-0.25rem)]"
              options={[
                { value: "", label: "All rooms" },
                ...[...rooms].map((name) => ({ value: name, label: name })),
              ]}
              value={room}
              onChange={({ target }) => setRoom(target.value)}
            />
            <IconButton
              variant="secondary"
              icon={ChevronLeft}
              label="Earlier nights"
              onClick={() => show(addDays(from, -NIGHTS))}
            />
            <Button onClick={() => show(today)}>Today</Button>
            <IconButton
              variant="secondary"
              icon={ChevronRight}
              label="Later nights"
              onClick={() => show(addDays(from, NIGHTS))}
            />
            <Input
              hideLabel
              label="First night"
              type="date"
              value={typed ?? from}
              onChange={({ target }) => {
                setTyped(target.value);
                show(target.value);
              }}
              onBlur={() => setTyped(undefined)}
            />
          </>
        }
      />
      <Loaded query={hotels} what="the sandbox">
        {(items) =>
          items.length === 0 ? (
            <EmptyState icon={FlaskConical} title="This property has no sandbox channel">
              Switch to the demo hotel, which is connected to them.
            </EmptyState>
          ) : (
            items
              .filter(({ id }) => !channel || id === channel)
              .map((hotel) => (
                <SandboxChannel
                  key={hotel.id}
                  hotel={hotel}
                  roomName={room}
                  range={{ from, to: addDays(from, NIGHTS - 1) }}
                />
              ))
          )
        }
      </Loaded>
    </Page>
  );
}
