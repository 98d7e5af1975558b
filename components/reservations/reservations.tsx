"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { BookOpen } from "lucide-react";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Table, Th } from "../ui/table";
import { ReservationRow } from "./reservation-row";

export function Reservations() {
  const { code: property, can } = useProperty();
  const reservations = useInfiniteQuery(
    useTRPC().reservations.list.infiniteQueryOptions(
      { property },
      { getNextPageParam: ({ nextCursor }) => nextCursor },
    ),
  );

  return (
    <Page>
      <PageHeader
        title="Reservations"
        description="The latest bookings first. New ones appear as they arrive."
      />
      <Loaded query={reservations} what="the reservations">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label="Reservations"
              head={
                <>
                  <Th>{can("see-guests") ? "Guest" : "Booking"}</Th>
                  <Th>Stay</Th>
                  <Th className="max-md:hidden">Rooms</Th>
                  <Th className="max-md:hidden">Booked</Th>
                  <Th numeric className="max-md:hidden">
                    Total
                  </Th>
                  <Th>Status</Th>
                </>
              }
            >
              {pages.flatMap(({ items }) =>
                items.map((item) => <ReservationRow key={item.id} reservation={item} />),
              )}
            </Table>
          ) : (
            <EmptyState icon={BookOpen} title="No reservations yet">
              Bookings arrive here by themselves once a channel is connected and active.
            </EmptyState>
          )
        }
      </Loaded>
      <ShowMore query={reservations} />
    </Page>
  );
}
