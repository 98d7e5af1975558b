import { ArrowLeftRight } from "lucide-react";
import { useTranslations } from "use-intl";
import { daysBetween } from "@/domain/night";
import { describeParty } from "@/domain/reservations/revision-changes";
import { formatNight, formatWeekdayAndNight } from "../../format";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Facts } from "../../ui/facts";
import { Card } from "../../ui/page";
import { Note } from "../../ui/table";
import { Amounts } from "../amounts";
import { StayTerms } from "../stay-terms";
import { nameStay, type Reservation, type Stay, saySoldAs } from "../wording";

type Props = {
  stay: Stay;
  number: number | null;
  reservation: Reservation;
  onMove?: (() => void) | undefined;
};

export function StayCard({ stay, number, reservation, onMove }: Props) {
  const say = useSay();
  const t = useTranslations();
  const { catalog } = useProperty();
  const { checkIn, checkOut, guestName } = stay;
  const name = nameStay(catalog, stay, t);
  // A hotel that serves no meals need not read so on every booking.
  const meals = stay.meals === "room-only" ? stay.bookedMeals : stay.meals;
  const soldAs = saySoldAs(stay, reservation.channelName, t);
  const nights = stay.nights.map(({ night, price }) => ({
    label: formatNight(night, "short"),
    amount: price,
  }));

  return (
    <Card className="flex break-inside-avoid flex-col gap-3">
      <div className="flex items-start justify-between gap-2">
        <div className="wrap-anywhere">
          <h3 className="font-semibold">
            {number ? t("reservationPage.numberedRoom", { number, name }) : name}{" "}
            {stay.moved && <Badge>{t("reservationPage.moved")}</Badge>}
          </h3>
          {soldAs && <Note>{soldAs}</Note>}
        </div>
        {onMove && (
          <Button size="sm" icon={ArrowLeftRight} className="print:hidden" onClick={onMove}>
            {number
              ? t.rich("reservationPage.moveRoom", {
                  number,
                  spoken: (text) => <span className="sr-only">{text}</span>,
                })
              : t("reservationPage.move")}
          </Button>
        )}
      </div>
      <Facts
        facts={{
          [t("reservationPage.checkIn")]: formatWeekdayAndNight(checkIn),
          [t("reservationPage.checkOut")]: formatWeekdayAndNight(checkOut),
          [t("reservationPage.stay")]: t("ui.nights", { count: daysBetween(checkIn, checkOut) }),
          [t("reservationPage.guests")]: say(describeParty(stay)),
          [t("frontDesk.arrivalTime")]: checkIn === reservation.checkIn ? reservation.arrivalTime : null,
          [t("frontDesk.meals")]: meals && t(`desk.meals-${meals}`),
          [t("reservationPage.nameOnRoom")]: guestName === reservation.guestName ? null : guestName,
        }}
      />
      <div className="border-t pt-3">
        <Amounts
          lines={[...nights, { label: t("reservationPage.roomTotal"), amount: stay.total, kind: "total" }]}
          currency={reservation.currency}
        />
      </div>
      {stay.terms && (
        <div className="border-t pt-3">
          <p className="text-muted text-xs">
            {stay.terms.statedBy === "channel"
              ? t("describing.channelTerms", { channel: reservation.channelName })
              : t("describing.bookedTerms")}
          </p>
          <StayTerms terms={stay.terms} currency={reservation.currency} />
        </div>
      )}
    </Card>
  );
}
