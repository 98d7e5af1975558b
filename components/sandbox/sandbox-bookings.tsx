import { useQuery } from "@tanstack/react-query";
import { Pencil, X } from "lucide-react";
import { useState } from "react";
import { formatDecimalPrice, formatStay } from "../format";
import { useProperty } from "../property";
import { StatusBadge } from "../reservations/status-badge";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { BookingDialog } from "./booking-dialog";
import { nameGuest, nameRate, POLLED, type SandboxBooking, type SandboxHotel } from "./hotel";

const FIRST = 4;
const MORE = 20;

export function SandboxBookings({ hotel }: { hotel: SandboxHotel }) {
  const { code: property, can } = useProperty();
  const { id, connectionName } = hotel;
  const trpc = useTRPC();
  const bookings = useQuery(
    trpc.sandbox.bookings.queryOptions(
      { property, id },
      {
        ...(hotel.undelivered ? POLLED : {}),
        select: (all) => all.toSorted((a, b) => b.changedAt.localeCompare(a.changedAt)),
      },
    ),
  );
  const cancelBooking = useSave(trpc.sandbox.cancel.mutationOptions());
  const confirm = useConfirm();
  const [shown, setShown] = useState(FIRST);
  const [changing, setChanging] = useState<SandboxBooking>();

  async function cancel(booking: SandboxBooking) {
    const agreed = await confirm({
      title: `Cancel the booking of ${nameGuest(booking)}?`,
      description: `As if the guest had cancelled on ${connectionName}.`,
      action: "Cancel booking",
      cancel: "Keep it",
      danger: true,
    });
    if (agreed) await cancelBooking({ property, id, booking: booking.id });
  }

  const row = (booking: SandboxBooking) => (
    <tr key={booking.id}>
      <Td>
        <span className="font-medium">{nameGuest(booking)}</span>
        <Note>{[booking.id, booking.externalId].filter(Boolean).join(" · ")}</Note>
      </Td>
      <Td>
        {booking.stays.map((stay) => (
          <div key={stay.id}>
            {formatStay(stay)}
            <Note className="max-md:hidden">{nameRate(hotel, stay)}</Note>
          </div>
        ))}
      </Td>
      <Td numeric className="max-md:hidden">
        {formatDecimalPrice(booking.total, booking.currency)}
      </Td>
      <Td>
        <StatusBadge status={booking.status} />
        <Note>
          {booking.externalId
            ? "From Roomwire"
            : booking.delivery.state === "delivered"
              ? "Delivered"
              : (booking.delivery.error ?? "Not yet delivered")}
        </Note>
      </Td>
      <ActionsTd>
        {can("edit-reservations") && booking.status === "confirmed" && (
          <>
            <IconButton
              icon={Pencil}
              label={`Change the booking of ${nameGuest(booking)}`}
              onClick={() => setChanging(booking)}
            />
            <IconButton
              icon={X}
              label={`Cancel the booking of ${nameGuest(booking)}`}
              onClick={() => cancel(booking).catch(toastError)}
            />
          </>
        )}
      </ActionsTd>
    </tr>
  );

  return (
    <Loaded query={bookings} what={`the bookings at ${connectionName}`}>
      {(items) =>
        items.length === 0 ? (
          <p className="mb-3 text-muted">Nobody has booked here yet.</p>
        ) : (
          <>
            <Table
              label={`Bookings at ${connectionName}`}
              head={
                <>
                  <Th>Latest bookings</Th>
                  <Th>Stay</Th>
                  <Th numeric className="max-md:hidden">
                    Total
                  </Th>
                  <Th>Status</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.slice(0, shown).map(row)}
            </Table>
            {items.length > shown && (
              <Button className="self-center" onClick={() => setShown(shown + MORE)}>
                Show more
              </Button>
            )}
            {changing && (
              <BookingDialog hotel={hotel} booking={changing} onClose={() => setChanging(undefined)} />
            )}
          </>
        )
      }
    </Loaded>
  );
}
