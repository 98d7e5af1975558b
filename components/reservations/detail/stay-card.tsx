import { ArrowLeftRight } from "lucide-react";
import { daysBetween } from "@/domain/night";
import { describeParty } from "@/domain/revision-changes";
import { formatCount, formatNight, formatWeekdayAndNight } from "../../format";
import { useProperty } from "../../property";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Facts } from "../../ui/facts";
import { Card } from "../../ui/page";
import { Note } from "../../ui/table";
import { Amounts } from "../amounts";
import { nameStay, type Reservation, type Stay } from "../wording";

type Props = {
  stay: Stay;
  number: number | null;
  reservation: Reservation;
  onMove?: (() => void) | undefined;
};

export function StayCard({ stay, number, reservation, onMove }: Props) {
  const { catalog } = useProperty();
  const { checkIn, checkOut, channelRoom, channelRate, guestName } = stay;
  const codes = [channelRoom && `room ${channelRoom}`, channelRate && `rate ${channelRate}`].filter(Boolean);
  const nights = stay.nights.map(({ night, price }) => ({
    label: formatNight(night, "short"),
    amount: price,
  }));

  return (
    <Card className="flex break-inside-avoid flex-col gap-3">
      <div className="flex items-start justify-between gap-2">
        <div className="wrap-anywhere">
          <h3 className="font-semibold">
            {number && `Room ${number}: `}
            {nameStay(catalog, stay)} {stay.moved && <Badge>Moved</Badge>}
          </h3>
          {codes.length > 0 && (
            <Note>
              Sold by {reservation.channelName} as {codes.join(", ")}
            </Note>
          )}
        </div>
        {onMove && (
          <Button size="sm" icon={ArrowLeftRight} className="print:hidden" onClick={onMove}>
            Move{number && <span className="sr-only"> room {number}</span>}
          </Button>
        )}
      </div>
      <Facts
        facts={{
          "Check-in": formatWeekdayAndNight(checkIn),
          "Check-out": formatWeekdayAndNight(checkOut),
          Stay: formatCount(daysBetween(checkIn, checkOut), "night"),
          Guests: describeParty(stay),
          "Name on the room": guestName === reservation.guestName ? null : guestName,
        }}
      />
      <div className="border-t pt-3">
        <Amounts
          lines={[...nights, { label: "Room total", amount: stay.total, kind: "total" }]}
          currency={reservation.currency}
        />
      </div>
    </Card>
  );
}
