import { useQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import { useTranslations } from "use-intl";
import { PAGE_CHANNEL } from "@/domain/direct/page";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";

export type Connection = RouterOutputs["connections"]["get"];
export type Listing = NonNullable<Connection["listings"]>[number];
export type Channel = RouterOutputs["connections"]["channels"][number];

export const ConnectionContext = createContext<Connection | null>(null);

/** The connection whose page this is, and `target`, which names it in every call. */
export function useConnection() {
  const connection = use(ConnectionContext);
  const { code: property } = useProperty();
  if (!connection) throw new Error("useConnection() is for a connection's pages.");
  return { connection, target: { property, id: connection.id } };
}

export function useChannels() {
  const t = useTranslations();
  // Every other channel's name is a brand.
  const translated = (channel: Channel) =>
    channel.id === PAGE_CHANNEL
      ? { ...channel, name: t("ownPage.name"), sites: [t("booking.direct")] }
      : channel;
  return useQuery(
    useTRPC().connections.channels.queryOptions(undefined, {
      staleTime: Number.POSITIVE_INFINITY,
      meta: { live: false },
      select: (channels) => channels.map(translated),
    }),
  );
}

/** Undefined until the channels have loaded. */
export function useChannelById(channel: string | undefined): Channel | undefined {
  return useChannels().data?.find(({ id }) => id === channel);
}

/** The channel that this page's connection is to. */
export function useChannel(): Channel | undefined {
  return useChannelById(useConnection().connection.channel);
}
