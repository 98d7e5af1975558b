import { Ban, Ellipsis, Eraser, Pencil, Printer, Undo2, UserX } from "lucide-react";
import { useState } from "react";
import { useChannelById } from "../../channels/connection";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { ActionButton } from "../../ui/action-button";
import { Button } from "../../ui/button";
import { useConfirm } from "../../ui/confirm";
import { Menu, MenuItem } from "../../ui/menu";
import { toast, toastError } from "../../ui/toast";
import { useSave } from "../../use-save";
import { BookingDialog } from "../booking/booking-dialog";
import type { Reservation } from "../wording";
import { CancelOnChannel } from "./cancel-on-channel";
import { EraseDialog } from "./erase-dialog";

const ENDINGS = {
  cancel: { title: "Cancel this booking?", action: "Cancel booking", done: "Booking cancelled" },
  noShow: { title: "Mark as a no-show?", action: "Mark as no-show", done: "Marked as a no-show" },
};

export function Actions({ reservation }: { reservation: Reservation }) {
  const { code: property, today, can } = useProperty();
  const [trpc, confirm] = [useTRPC(), useConfirm()];
  const [dialog, setDialog] = useState<"change" | "erase" | null>(null);
  const save = {
    cancel: useSave(trpc.reservations.cancel.mutationOptions()),
    noShow: useSave(trpc.reservations.noShow.mutationOptions()),
    reinstate: useSave(trpc.reservations.reinstate.mutationOptions()),
  };
  const { id, status, connection, checkIn, erased } = reservation;
  const ours = can("edit-reservations") && !connection;
  const ends = ours && status === "confirmed";
  // Where Roomwire confirms a channel's bookings, it also reports their no-shows.
  const confirmedHere = useChannelById(connection?.channel)?.confirmedHere;
  const reports = ours || (can("edit-reservations") && confirmedHere === true);
  const misses = reports && status === "confirmed";
  const erases = can("administer") && !erased;

  async function end(ending: keyof typeof ENDINGS) {
    const { done, ...question } = ENDINGS[ending];
    const description = "Its rooms go back on sale on every channel.";
    if (await confirm({ ...question, description, cancel: "Keep booking", danger: true }))
      await save[ending]({ property, id }).then(() => toast(done), toastError);
  }

  return (
    <div className="flex flex-wrap gap-2 print:hidden">
      <Button icon={Printer} onClick={() => print()}>
        Print
      </Button>
      {(status === "no-show" ? reports : ours && status === "cancelled") && (
        <ActionButton
          icon={Undo2}
          action={() => save.reinstate({ property, id }).then(() => toast("Booking reinstated"))}
        >
          Reinstate
        </ActionButton>
      )}
      <CancelOnChannel reservation={reservation} />
      {ours && (ends || !erased) && (
        <Button icon={Pencil} onClick={() => setDialog("change")}>
          Change
        </Button>
      )}
      {(misses || erases) && (
        <Menu align="end" trigger={<Button icon={Ellipsis}>More</Button>}>
          {ends && (
            <MenuItem icon={Ban} onClick={() => end("cancel")}>
              {ENDINGS.cancel.action}
            </MenuItem>
          )}
          {misses && (
            <MenuItem
              icon={UserX}
              disabled={checkIn !== null && checkIn > today}
              onClick={() => end("noShow")}
            >
              {ENDINGS.noShow.action}
            </MenuItem>
          )}
          {erases && (
            <MenuItem icon={Eraser} onClick={() => setDialog("erase")}>
              Erase guest
            </MenuItem>
          )}
        </Menu>
      )}
      {dialog === "change" && <BookingDialog reservation={reservation} onClose={() => setDialog(null)} />}
      {dialog === "erase" && <EraseDialog reservation={reservation} onClose={() => setDialog(null)} />}
    </div>
  );
}
