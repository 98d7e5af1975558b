import Link from "next/link";
import { useTranslations } from "use-intl";
import { formatStay } from "../../format";
import { Said } from "../../messages";
import { useProperty } from "../../property";
import { Badge } from "../../ui/badge";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { Note, Table, Td, Th } from "../../ui/table";
import { useChannel, useConnection } from "../connection";
import type { Review } from "./activation";

export function HeldBookings({ listed, errorMessage, count, items }: Review["held"]) {
  const t = useTranslations();
  const { href } = useProperty();
  const { name } = useConnection().connection;
  if (!useChannel()?.deliversBookings) return null;
  const advice = t.rich("activation.importFirst", {
    link: (text) => (
      <Link className="link" href={href("/reservations")}>
        {text}
      </Link>
    ),
  });
  const first = count > items.length ? ` ${t("ui.firstShown", { shown: items.length })}` : "";

  return (
    <Section
      title={t("activation.heldTitle")}
      description={count > 0 && t("activation.heldCount", { count }) + first}
    >
      {!listed && (
        <Notice tone="warn" title={t("activation.cannotList", { name })}>
          {advice}
        </Notice>
      )}
      {errorMessage && (
        <Notice tone="bad" title={t("activation.listIncomplete", { name })}>
          <Said message={errorMessage} /> {advice}
        </Notice>
      )}
      {listed && !errorMessage && count === 0 && <Notice>{t("activation.noneHeld", { name })}</Notice>}
      {count > 0 && (
        <div className="*:max-h-80">
          <Table
            label={t("activation.bookingsOnChannel")}
            head={
              <>
                <Th>{t("activation.guest")}</Th>
                <Th>{t("activation.rooms")}</Th>
                <Th>{t("activation.availability")}</Th>
              </>
            }
          >
            {items.map(({ externalId, guestName, known, stays }) => (
              <tr key={externalId} className="align-top">
                <Td>
                  {guestName}
                  <Note>{externalId}</Note>
                </Td>
                <Td className="whitespace-pre-line">
                  {stays
                    .map(
                      (stay) =>
                        `${stay.roomName ?? (stay.channelRoom === null ? t("activation.roomNotNamed") : t("activation.roomCode", { code: stay.channelRoom }))}, ${formatStay(stay)}`,
                    )
                    .join("\n")}
                </Td>
                <Td>
                  {stays.some(({ roomName }) => roomName === null) ? (
                    <Badge tone="warn">{t("activation.notCounted")}</Badge>
                  ) : (
                    <Badge>{known ? t("activation.alreadyCounted") : t("activation.comesOff")}</Badge>
                  )}
                </Td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </Section>
  );
}
