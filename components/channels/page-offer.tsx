import { Globe } from "lucide-react";
import { useTranslations } from "use-intl";
import { isBookingPage, PAGE_CHANNEL } from "@/domain/direct/page";
import { useProperty } from "../property";
import { useHealth } from "../status/health";
import { useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Card } from "../ui/page";
import { useLeaveFor } from "../use-leave-for";

/** Goes to the booking page's screens. If there is no page yet, it first creates one with every room rate. */
export function useOpenBookingPage(): () => Promise<never> {
  const t = useTranslations();
  const { code: property, href } = useProperty();
  const [client, leaveFor] = [useTRPCClient(), useLeaveFor()];
  const existing = useHealth().data?.find(isBookingPage);
  return async () => {
    const { id } =
      existing ??
      (await client.connections.create.mutate({ property, channel: PAGE_CHANNEL, name: t("ownPage.name") }));
    return leaveFor(href(`/channels/${id}`));
  };
}

export function PageOffer() {
  const t = useTranslations();
  return (
    <Card className="flex flex-wrap items-center gap-3">
      <Globe aria-hidden className="size-6 shrink-0 text-accent" />
      <div className="flex-1 basis-64">
        <h2 className="font-semibold">{t("ownPage.offerTitle")}</h2>
        <p className="text-muted">{t("ownPage.offerHelp")}</p>
      </div>
      <ActionButton variant="primary" action={useOpenBookingPage()}>
        {t("ownPage.create")}
      </ActionButton>
    </Card>
  );
}
