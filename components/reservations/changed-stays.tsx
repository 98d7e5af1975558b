import { useTranslations } from "use-intl";
import { describeParty } from "@/domain/reservations/revision-changes";
import { formatStay } from "../format";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { ChangedMeanwhile } from "../ui/meanwhile";
import { nameStay, priceOrDash, type Reservation } from "./wording";

type Props = { reservation: Reservation; onDiscard?: (() => void) | false };

/** For a form about a booking: how its rooms have changed since the form was opened. */
export function ChangedStays({ reservation, onDiscard }: Props) {
  const t = useTranslations();
  const say = useSay();
  const { catalog } = useProperty();
  const rooms = reservation.stays.map((room, index) =>
    t("bookingForm.roomLine", {
      number: String(index + 1),
      name: nameStay(catalog, room, t),
      dates: formatStay(room),
      party: say(describeParty(room)),
      total: priceOrDash(room.total, reservation.currency),
    }),
  );
  const ended = reservation.status === "confirmed" ? [] : [t(`reservations.status-${reservation.status}`)];
  return <ChangedMeanwhile lines={[...ended, ...rooms]} onDiscard={onDiscard} />;
}
