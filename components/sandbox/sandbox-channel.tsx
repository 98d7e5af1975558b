import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CloudOff, Pencil, Plus, Wifi } from "lucide-react";
import { useState } from "react";
import { later, type NightRange } from "@/domain/night";
import { formatCount } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { useSave } from "../use-save";
import { BookingDialog, type Wish } from "./booking-dialog";
import { CalendarDialog } from "./calendar-dialog";
import { POLLED, type SandboxHotel } from "./hotel";
import { SandboxBookings } from "./sandbox-bookings";
import { SellingTable } from "./selling-table";

const DELIVERIES = {
  push: "Sends its bookings at once.",
  poll: "Keeps its bookings until Roomwire asks.",
  calendar: "The property system: it sends its own calendar, and is sent every booking.",
};

/** An empty `roomName` shows every room. */
type Props = { hotel: SandboxHotel; range: NightRange; roomName: string };

export function SandboxChannel({ hotel, range, roomName }: Props) {
  const { code: property, today, can } = useProperty();
  const { id, connectionName: name, online, undelivered } = hotel;
  const trpc = useTRPC();
  const calendar = useQuery(
    trpc.sandbox.calendar.queryOptions(
      { property, id, ...range },
      // Events tell of nearly every change, and a dozen of these at the usual pace slow everything else.
      { refetchInterval: 3 * POLLED.refetchInterval, placeholderData: keepPreviousData },
    ),
  );
  const setOnline = useSave(trpc.sandbox.setOnline.mutationOptions());
  const [wish, setWish] = useState<Wish>();
  const [editing, setEditing] = useState(false);
  const books = can("edit-reservations");
  const delivery = DELIVERIES[hotel.ownsCalendar ? "calendar" : hotel.delivery];

  return (
    <Section
      title={name}
      description={
        undelivered ? `${delivery} ${formatCount(undelivered, "booking")} not yet delivered.` : delivery
      }
      actions={
        <>
          {can("edit-calendar") && (
            <ActionButton
              icon={online ? CloudOff : Wifi}
              action={() => setOnline({ property, id, online: !online })}
            >
              {online ? "Take offline" : "Bring online"}
            </ActionButton>
          )}
          {hotel.ownsCalendar && can("edit-calendar") && (
            <Button icon={Pencil} onClick={() => setEditing(true)}>
              Edit its calendar
            </Button>
          )}
          {books && (
            <Button
              variant="primary"
              icon={Plus}
              onClick={() => setWish({ checkIn: later(today, range.from) })}
            >
              Book a room
            </Button>
          )}
        </>
      }
    >
      {!online && (
        <Notice tone="warn" title={`${name} is offline`}>
          It does not answer Roomwire, and goes on selling what it was last told.
        </Notice>
      )}
      <Loaded query={calendar} what={`what ${name} sells`}>
        {(data) => (
          <SellingTable
            label={`On sale at ${name}`}
            calendar={{ ...data, rooms: data.rooms.filter((room) => !roomName || room.name === roomName) }}
            onBook={books ? setWish : undefined}
          />
        )}
      </Loaded>
      {can("see-guests") && <SandboxBookings hotel={hotel} />}
      {editing && (
        <CalendarDialog hotel={hotel} night={later(today, range.from)} onClose={() => setEditing(false)} />
      )}
      {wish && <BookingDialog hotel={hotel} wish={wish} onClose={() => setWish(undefined)} />}
    </Section>
  );
}
