import { useTranslations } from "use-intl";
import { isBookingPage, PAGE_CHANNEL } from "@/domain/direct/page";
import { useProperty } from "../property";
import { useTRPCClient } from "../trpc";
import { useLeaveFor } from "../use-leave-for";
import { useHealth } from "./health";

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
