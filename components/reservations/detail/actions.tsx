import { Ban, Ellipsis, Eraser, Pencil, Printer, UserX } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useChannelById } from "../../channels/connection";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { useConfirm } from "../../ui/confirm";
import { Menu, MenuItem } from "../../ui/menu";
import { toast, toastError } from "../../ui/toast";
import { useSave } from "../../use-save";
import { BookingDialog } from "../booking/booking-dialog";
import type { Reservation } from "../wording";
import { CancelOnChannel } from "./cancel-on-channel";
import { CurrentCancellationFee } from "./cancellation-fee";
import { EraseDialog } from "./erase-dialog";
import { RefundIfCancelled } from "./online-payment";
import { Reinstate } from "./reinstate";

const ENDINGS = {
  cancel: {
    title: "reservationPage.cancelQuestion",
    action: "reservationPage.cancelBooking",
    done: "reservationPage.cancelled",
  },
  noShow: {
    title: "reservationPage.noShowQuestion",
    action: "reservationPage.markNoShow",
    done: "reservationPage.markedNoShow",
  },
} as const;

export function Actions({ reservation }: { reservation: Reservation }) {
  const t = useTranslations();
  const { code: property, today, can } = useProperty();
  const [trpc, confirm] = [useTRPC(), useConfirm()];
  const [dialog, setDialog] = useState<"change" | "erase" | null>(null);
  const save = {
    cancel: useSave(trpc.reservations.cancel.mutationOptions()),
    noShow: useSave(trpc.reservations.noShow.mutationOptions()),
  };
  const { id, version, status, connection, checkIn, erased, importedFrom } = reservation;
  const ours = can("edit-reservations") && (!connection || reservation.onOwnPage);
  const ends = ours && status === "confirmed";
  // Where Roomwire confirms a channel's bookings, it also reports their no-shows.
  const confirmedHere = useChannelById(connection?.channel)?.confirmedHere;
  const reports = ours || (can("edit-reservations") && confirmedHere === true);
  const misses = reports && status === "confirmed";
  const erases = can("administer") && !erased;

  async function end(ending: keyof typeof ENDINGS) {
    const { title, action, done } = ENDINGS[ending];
    const description = importedFrom
      ? t("reservationPage.endImportedEffect", { site: importedFrom })
      : t("reservationPage.endEffect");
    if (
      await confirm({
        title: t(title),
        action: t(action),
        description,
        details: ending === "cancel" && (
          <>
            <CurrentCancellationFee property={property} id={id} />
            {reservation.prepaid !== null && <RefundIfCancelled property={property} id={id} />}
          </>
        ),
        cancel: t("reservationPage.keepBooking"),
        danger: true,
      })
    )
      await save[ending]({ property, id, version }).then(() => toast(t(done)), toastError);
  }

  return (
    <div className="flex flex-wrap gap-2 print:hidden">
      <Button icon={Printer} onClick={() => print()}>
        {t("ui.print")}
      </Button>
      {(status === "no-show" ? reports : ours && status === "cancelled") && (
        <Reinstate reservation={reservation} />
      )}
      <CancelOnChannel reservation={reservation} />
      {ours && (ends || !erased) && (
        <Button icon={Pencil} onClick={() => setDialog("change")}>
          {t("reservationPage.change")}
        </Button>
      )}
      {(misses || erases) && (
        <Menu align="end" trigger={<Button icon={Ellipsis}>{t("ui.more")}</Button>}>
          {ends && (
            <MenuItem icon={Ban} onClick={() => end("cancel")}>
              {t(ENDINGS.cancel.action)}
            </MenuItem>
          )}
          {misses && (
            <MenuItem
              icon={UserX}
              disabled={checkIn !== null && checkIn > today}
              onClick={() => end("noShow")}
            >
              {t(ENDINGS.noShow.action)}
            </MenuItem>
          )}
          {erases && (
            <MenuItem icon={Eraser} onClick={() => setDialog("erase")}>
              {t("reservationPage.eraseGuest")}
            </MenuItem>
          )}
        </Menu>
      )}
      {dialog === "change" && <BookingDialog reservation={reservation} onClose={() => setDialog(null)} />}
      {dialog === "erase" && <EraseDialog reservation={reservation} onClose={() => setDialog(null)} />}
    </div>
  );
}
