"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight, FlaskConical } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { addDays, isNight, type Night } from "@/domain/night";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { Input, Select } from "../ui/field";
import { Notice } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { POLLED } from "./hotel";
import { SandboxChannel } from "./sandbox-channel";

const NIGHTS = 14;

export function Sandbox({ address }: { address: string | undefined }) {
  const t = useTranslations();
  const { code: property, today, can } = useProperty();
  const hotels = useQuery(useTRPC().sandbox.hotels.queryOptions({ property }, POLLED));
  const asked = useSearchParams().get("from") ?? "";
  // A date that is half typed stays in its field without moving the tables.
  const [typed, setTyped] = useState<string>();
  const [room, setRoom] = useState("");
  const [channel, setChannel] = useState("");
  const rooms = new Set(hotels.data?.flatMap((hotel) => hotel.rooms.map(({ name }) => name)));
  const mayTryChannex = can("administer") && hotels.data?.every((hotel) => hotel.channel !== "channex");
  const from = isNight(asked) ? asked : today;

  function show(night: Night) {
    if (isNight(night)) history.replaceState(null, "", `?from=${night}`);
  }

  return (
    <Page>
      <PageHeader
        title={t("sandbox.sandbox")}
        description={t("sandbox.description")}
        actions={
          <>
            <Select
              hideLabel
              label={t("sandbox.channelsShown")}
              className="w-36 max-sm:w-[calc(50%-0.25rem)]"
              options={[
                { value: "", label: t("sandbox.allChannels") },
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
              label={t("sandbox.roomsShown")}
              className="w-36 max-sm:w-[calc(50%-0.25rem)]"
              options={[
                { value: "", label: t("sandbox.allRooms") },
                ...[...rooms].map((name) => ({ value: name, label: name })),
              ]}
              value={room}
              onChange={({ target }) => setRoom(target.value)}
            />
            <IconButton
              variant="secondary"
              icon={ChevronLeft}
              label={t("sandbox.earlierNights")}
              onClick={() => show(addDays(from, -NIGHTS))}
            />
            <Button onClick={() => show(today)}>{t("sandbox.today")}</Button>
            <IconButton
              variant="secondary"
              icon={ChevronRight}
              label={t("sandbox.laterNights")}
              onClick={() => show(addDays(from, NIGHTS))}
            />
            <Input
              hideLabel
              label={t("sandbox.firstNight")}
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
      {address && mayTryChannex && (
        <Notice>{t("sandbox.tryChannex", { address: `${address}/channex` })}</Notice>
      )}
      <Loaded query={hotels} what="loading.sandbox">
        {(items) =>
          items.length === 0 ? (
            <EmptyState icon={FlaskConical} title={t("sandbox.empty")}>
              {t("sandbox.emptyHelp")}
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
