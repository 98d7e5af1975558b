import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { SecretDialog } from "../ui/secret-dialog";
import type { Channel } from "./connection";

export type Inbound = RouterOutputs["connections"]["resetInbound"];

type Props = { inbound: Inbound; signIn: Channel["signIn"] | undefined; onClose(): void };

export function InboundDialog({ inbound, signIn, onClose }: Props) {
  const t = useTranslations();
  const isToken = signIn === "token";
  return (
    <SecretDialog
      title={t("connecting.handOverTitle")}
      description={t(isToken ? "connecting.tokenShownOnce" : "connecting.passwordShownOnce")}
      values={{
        [t("connecting.deliveryAddress")]: inbound.url,
        ...(signIn === "password" && { [t("connecting.userName")]: inbound.username }),
        [isToken ? t("connecting.token") : t("connecting.password")]: inbound.password,
      }}
      onClose={onClose}
    />
  );
}
