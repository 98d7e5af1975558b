"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams, usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { HealthBadge } from "@/components/status/health";
import { isBookingPage } from "@/domain/direct/page";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Page, PageHeader } from "../ui/page";
import { Loaded } from "../ui/states";
import { LinkTabs } from "../ui/tabs";
import { ConnectionContext } from "./connection";
import { ConnectionActions } from "./connection-actions";
import { SetupSteps } from "./setup-steps";

/** `bookingPage` takes the place of the header and the tabs, for the one channel that is sent nothing. */
export function ConnectionFrame({ bookingPage, children }: { bookingPage: ReactNode; children: ReactNode }) {
  const t = useTranslations();
  const { code: property, href, can } = useProperty();
  const { connection: id } = useParams<{ connection: string }>();
  const query = useQuery(useTRPC().connections.get.queryOptions({ property, id }));
  const step = usePathname().endsWith("/review") ? "review" : "map";
  const reviews = query.data?.state === "inactive" && can("administer");
  const swapsLinks = Boolean(query.data?.listings);
  const tabs = [
    { href: href(`/channels/${id}`), label: t("channels.overview") },
    {
      href: href(`/channels/${id}/mappings`),
      label: swapsLinks ? t("listings.tab") : t("channels.mappings"),
    },
    ...(reviews ? [{ href: href(`/channels/${id}/review`), label: t("channels.review") }] : []),
    ...(can("administer") ? [{ href: href(`/channels/${id}/log`), label: t("channels.log") }] : []),
  ];

  return (
    <Page>
      <Loaded query={query} what="loading.channel">
        {(connection) => (
          <ConnectionContext value={connection}>
            {isBookingPage(connection) ? (
              bookingPage
            ) : (
              <>
                <PageHeader
                  title={connection.name}
                  badge={<HealthBadge id={id} />}
                  actions={<ConnectionActions />}
                />
                {reviews && (
                  <SetupSteps
                    current={connection.consent?.given === false ? "signIn" : step}
                    swapsLinks={swapsLinks}
                  />
                )}
                <LinkTabs label={connection.name} tabs={tabs} />
              </>
            )}
            {children}
          </ConnectionContext>
        )}
      </Loaded>
    </Page>
  );
}
