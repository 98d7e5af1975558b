import { RotateCw } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { type Night, rangesOf } from "@/domain/night";
import { nameRoomRate } from "../catalog/wording";
import { formatRange } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Section } from "../ui/page";
import { Note, Table, Td, Th } from "../ui/table";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { type Connection, useConnection } from "./connection";

type Refused = Connection["refusals"][number];

/** One entry for everything that a room rate had refused for one reason. */
function gather(refusals: Refused[]) {
  const groups = new Map<string, Refused & { nights: Night[]; fields: Set<Refused["field"]> }>();
  for (const refusal of refusals) {
    const key = JSON.stringify([refusal.roomType, refusal.ratePlan, refusal.reason]);
    const group = groups.get(key) ?? { ...refusal, nights: [], fields: new Set<Refused["field"]>() };
    group.nights.push(refusal.night);
    group.fields.add(refusal.field);
    groups.set(key, group);
  }
  return [...groups];
}

export function Refusals() {
  const t = useTranslations();
  const { catalog, href, can } = useProperty();
  const { connection, target } = useConnection();
  const { name, rejected, refusals } = connection;
  const retry = useSave(useTRPC().connections.retry.mutationOptions());
  if (rejected === 0) return null;

  return (
    <Section
      title={t("channels.refusedTitle", { name, count: rejected })}
      description={[
        t("channels.refusedDescription"),
        ...(rejected > refusals.length ? [t("ui.firstShown", { shown: refusals.length })] : []),
      ].join(" ")}
      actions={
        can("edit-calendar") && (
          <ActionButton
            icon={RotateCw}
            action={() => retry(target).then(() => toast(t("channels.sendingThemAgain")))}
          >
            {t("channels.retryNow")}
          </ActionButton>
        )
      }
    >
      <Table
        label={t("channels.refusedValues")}
        head={
          <>
            <Th>{t("channels.what")}</Th>
            <Th>{t("channels.nights")}</Th>
            <Th>{t("channels.channelReason")}</Th>
          </>
        }
      >
        {gather(refusals).map(([key, group]) => (
          <tr key={key} className="align-top">
            <Td className="max-w-xs">
              {nameRoomRate(catalog, group)}
              <Note>{[...group.fields].map((field) => t(`field.${field}`)).join(", ")}</Note>
            </Td>
            <Td>
              {rangesOf(group.nights).map((range) => (
                <Link key={range.from} className="link block" href={href(`/calendar?from=${range.from}`)}>
                  {formatRange(range)}
                </Link>
              ))}
            </Td>
            <Td className="wrap-anywhere min-w-40">
              <Said message={group.reasonMessage} />
            </Td>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
