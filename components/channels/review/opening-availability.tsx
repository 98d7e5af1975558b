import { useTranslations } from "use-intl";
import { includesNight } from "@/domain/night";
import { formatNight } from "../../format";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { Table, Td, Th } from "../../ui/table";
import { useLosses } from "../loss";
import { RoomRateList } from "../room-rate-list";
import type { Review } from "./activation";

export function OpeningAvailability({ nights, rooms, unpriced }: Review) {
  const t = useTranslations();
  // Read apart from the review, since it changes with each decision on this page.
  const byLosses = useLosses().data?.closed;
  const hasNoRate = (channelRoom: string, night = "") =>
    byLosses?.rooms.some(
      (room) => room.channelRoom === channelRoom && room.ranges.some((range) => includesNight(range, night)),
    );
  if (rooms.length === 0) return null;
  return (
    <Section title={t("activation.openingAvailability")} description={t("activation.openingDescription")}>
      <Table
        label={t("activation.openingAvailability")}
        head={
          <>
            <Th>{t("activation.room")}</Th>
            {nights.map((night) => (
              <Th key={night} numeric className="px-2!">
                <span className="block">{formatNight(night, "weekday")}</span>
                {formatNight(night, "day")}
              </Th>
            ))}
          </>
        }
      >
        {rooms.map((room) => (
          <tr key={room.channelRoom}>
            <Td className="whitespace-nowrap">{room.name}</Td>
            {room.nights.map(({ available, closed }, index) => (
              <Td key={nights[index]} numeric className="px-2!">
                {closed || hasNoRate(room.channelRoom, nights[index]) ? t("activation.closed") : available}
              </Td>
            ))}
          </tr>
        ))}
      </Table>
      {byLosses && byLosses.nights > 0 && (
        <Notice tone="warn" title={t("activation.closedByLosses")}>
          <RoomRateList roomRates={byLosses.roomRates} />
        </Notice>
      )}
      {unpriced.length > 0 && (
        <Notice tone="warn" title={t("activation.unpriced")}>
          {unpriced.join("; ")}
        </Notice>
      )}
    </Section>
  );
}
