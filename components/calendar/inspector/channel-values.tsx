import { useMutation, useQuery } from "@tanstack/react-query";
import { uniqBy } from "es-toolkit";
import { Check, CircleDashed, RotateCw, TriangleAlert } from "lucide-react";
import { useTranslations } from "use-intl";
import { cellValue, type Target, targetKey } from "@/domain/edits/cell-value";
import { PRICE_FIELDS } from "@/domain/fields";
import { fieldLabel, msg } from "@/domain/message";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Loaded } from "../../ui/states";
import { toast, toastError } from "../../ui/toast";
import { showValue } from "../model/notation";
import { fieldOf, type GridRow } from "../model/rows";
import type { CellInput } from "./history";

type OnChannel = RouterOutputs["calendar"]["inspect"][number];
type Props = { row: GridRow; target: Target; cell: CellInput };

function ChannelValue({ row, target, channel }: Omit<Props, "cell"> & { channel: OnChannel }) {
  const t = useTranslations();
  const say = useSay();
  const { code: property, catalog, can } = useProperty();
  const { connection, values } = channel;
  const retry = useMutation(
    useTRPC().connections.retry.mutationOptions({
      onSuccess: () => toast(t("inspector.resending", { channel: connection.name })),
      onError: toastError,
    }),
  );
  const { currency } = connection;
  const field = fieldOf(target);
  const value = values && cellValue(values, target, currency);
  const refused = channel.refused.filter((other) => row.lead || other.field === field);
  const reasons = uniqBy(refused, ({ reason }) => reason);
  const fieldsRefusedFor = (reason: string) =>
    refused
      .flatMap((other) =>
        other.reason === reason ? msg("inspector.quoted", { field: fieldLabel(other.field) }) : [],
      )
      .reduce((fields, field) => msg("inspector.andField", { fields, field }));
  const waiting = channel.waiting.some((other) => other === field || (row.lead && other === "closed"));
  const closing = channel.losses.filter(({ closesNight }) => closesNight);
  const changing = channel.losses.filter(({ cells }) => cells.includes(targetKey(target)));
  const remarks = uniqBy([...closing, ...changing], ({ text }) => text);
  const foreign =
    currency !== catalog.property.currency && PRICE_FIELDS.some((price) => price === field)
      ? ` ${currency}`
      : "";
  const amount = value !== null && showValue(value, currency, say) + foreign;
  const isForRoom = row.roomRate?.perPerson && (field === "price" || field === "adultPrices");
  const shown = [
    amount && isForRoom ? t("inspector.forRoom", { amount }) : amount,
    row.lead && values?.closed && closing.length === 0 && t("grid.closed"),
  ];

  function state() {
    if (connection.state === "inactive") return <Badge>{t("inspector.inactive")}</Badge>;
    if (!values) return <Badge>{t("inspector.beyondHorizon")}</Badge>;
    if (refused.length)
      return (
        <Badge tone="bad" icon={TriangleAlert}>
          {t("inspector.refused")}
        </Badge>
      );
    if (waiting) {
      return (
        <Badge tone="accent" icon={CircleDashed}>
          {connection.state === "paused" ? t("inspector.paused") : t("inspector.waiting")}
        </Badge>
      );
    }
    if (closing.length > 0) return <Badge tone="warn">{t("losses.keptClosed")}</Badge>;
    return field in values ? (
      <Badge tone="good" icon={Check}>
        {t("inspector.upToDate")}
      </Badge>
    ) : (
      <Badge>{t("inspector.notSent")}</Badge>
    );
  }

  return (
    <li className="wrap-anywhere flex flex-col gap-1">
      <div className="flex items-center gap-2">
        <span
          className="min-w-0 flex-1 truncate"
          title={[channel.channelRoom, channel.channelRate].filter(Boolean).join(" / ")}
        >
          {connection.name}
        </span>
        <span className="font-medium">{shown.filter(Boolean).join(", ")}</span>
        {state()}
      </div>
      {reasons.map(({ reason, reasonMessage }) => (
        <p key={reason} className="text-bad text-xs">
          {say(
            msg("inspector.refusedFields", {
              channel: connection.name,
              fields: fieldsRefusedFor(reason),
              reason: reasonMessage,
            }),
          )}
        </p>
      ))}
      {waiting && connection.errorMessage && (
        <p className="text-muted text-xs">{say(connection.errorMessage)}</p>
      )}
      {remarks.map(({ code, textMessage, closesNight }) => (
        <p key={code} className={closesNight ? "text-warn text-xs" : "text-muted text-xs"}>
          {say(closesNight ? msg("losses.closesThisNight", { loss: textMessage }) : textMessage)}
        </p>
      ))}
      {refused.length > 0 && can("edit-calendar") && (
        <Button
          size="sm"
          icon={RotateCw}
          className="self-start"
          busy={retry.isPending}
          onClick={() => retry.mutate({ property, id: connection.id })}
        >
          {t("inspector.resend")}
        </Button>
      )}
    </li>
  );
}

export function ChannelValues({ cell, ...props }: Props) {
  const t = useTranslations();
  const only = props.row.channel;
  const query = useQuery(useTRPC().calendar.inspect.queryOptions(cell));
  return (
    <Loaded what="loading.channels" query={query}>
      {(all) => {
        const channels = all.filter(({ connection }) => !only || connection.id === only.id);
        return channels.length === 0 ? (
          <p className="text-muted">
            {t(props.row.roomRate ? "inspector.rateUnsold" : "inspector.roomUnsold")}
          </p>
        ) : (
          <ul className="flex flex-col gap-2.5">
            {channels.map((channel) => (
              <ChannelValue
                key={`${channel.connection.id} ${channel.channelRoom} ${channel.channelRate}`}
                channel={channel}
                {...props}
              />
            ))}
          </ul>
        );
      }}
    </Loaded>
  );
}
