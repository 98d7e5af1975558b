"use client";

import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { Ban, BookOpen, LockOpen, Pencil, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { isOpen } from "@/domain/block";
import type { Catalog } from "@/domain/catalog";
import { addDays, type Night } from "@/domain/night";
import {
  formatDecimalPrice,
  formatNight,
  formatNumber,
  formatRange,
  formatSentence,
  formatStay,
} from "../format";
import { useProblems } from "../problems/problem";
import { useProperty } from "../property";
import { BookingDialog } from "../reservations/booking/booking-dialog";
import { StatusBadge } from "../reservations/status-badge";
import { nameStay } from "../reservations/wording";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { BackLink } from "../ui/back-link";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Facts } from "../ui/facts";
import { Notice } from "../ui/notice";
import { Card, Page, PageHeader, Section } from "../ui/page";
import { EmptyState, Loaded, ShowMore } from "../ui/states";
import { Note, Table, Td, Th } from "../ui/table";
import { useSave } from "../use-save";
import { type Block, BlockBadge, totalsOf } from "./block";
import { BlockDialog } from "./block-dialog";
import { NightTable } from "./night-table";
import { ReleaseDialog } from "./release-dialog";

export function BlockPage({ code }: { code: string }) {
  const { code: property, href } = useProperty();
  const query = useQuery(useTRPC().blocks.get.queryOptions({ property, block: code }));
  return (
    <Page>
      <BackLink href={href("/reservations/blocks")}>All group blocks</BackLink>
      <Loaded query={query} what="the block">
        {(block) => <Details block={block} />}
      </Loaded>
    </Page>
  );
}

function Details({ block }: { block: Block }) {
  const { currency } = useProperty().catalog.property;
  const { code, name, status, cutOff, contact, description, from, to } = block;
  const { rooms, taken } = totalsOf(block);
  const problems = useProblems().data?.items.filter((problem) => problem.block === code) ?? [];
  const atCutOff = block.releasedByHand ? "then released by a manager" : "then released by itself";
  return (
    <>
      <PageHeader
        title={name}
        badge={<BlockBadge status={status} />}
        description={[
          code,
          from && to && formatRange({ from, to }),
          block.connectionId && "from your property system",
        ]
          .filter(Boolean)
          .join(" · ")}
        actions={<Actions block={block} />}
      />
      {problems.map(({ id, message, urgent }) => (
        <Notice key={id} tone={urgent ? "bad" : "warn"}>
          {formatSentence(message)}
        </Notice>
      ))}
      <Card>
        <Facts
          facts={{
            "Picked up": `${formatNumber(taken)} of ${formatNumber(rooms)} room nights`,
            "Cut-off": cutOff ? formatNight(cutOff) + (isOpen(block) ? `, ${atCutOff}` : "") : "None",
            Contact:
              contact &&
              [contact.name, contact.company, contact.email, contact.phone].filter(Boolean).join(", "),
            Description: description || null,
          }}
        />
      </Card>
      <Section title="Rooms">
        <NightTable label="Rooms in the block" block={block}>
          {({ rooms, left, pickedUp, takenElsewhere, price }) => (
            <>
              <span className="font-medium">{left} left</span> of {rooms}
              <Note>
                {[
                  pickedUp && `${pickedUp} picked up`,
                  takenElsewhere && `${takenElsewhere} booked elsewhere`,
                  price && formatDecimalPrice(price, currency),
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </Note>
            </>
          )}
        </NightTable>
      </Section>
      <Members code={code} />
    </>
  );
}

/** The first run of nights on which one room type still has a room. */
function firstStayOf({ nights }: Block, { roomRates }: Catalog, today: Night) {
  const free = nights.filter(({ night, left }) => night >= today && left > 0);
  const rate = roomRates.find(({ live, roomType }) => live && roomType.code === free[0]?.roomType);
  if (!free[0] || !rate) return undefined;
  const { roomType, night: checkIn } = free[0];
  let checkOut = checkIn;
  while (free.some((cell) => cell.roomType === roomType && cell.night === checkOut))
    checkOut = addDays(checkOut, 1);
  return {
    roomType,
    ratePlan: rate.ratePlan.code,
    checkIn,
    checkOut,
    adults: Math.min(2, rate.roomType.maxAdults),
    childAges: [],
  };
}

function Actions({ block }: { block: Block }) {
  const { code: property, catalog, today, can } = useProperty();
  const [dialog, setDialog] = useState<"change" | "release" | "book" | null>(null);
  const cancel = useSave(useTRPC().blocks.cancel.mutationOptions());
  const confirm = useConfirm();
  if (!can("edit-reservations") || block.status === "cancelled") return null;
  const close = () => setDialog(null);
  const open = isOpen(block);

  async function askToCancel() {
    const question = {
      title: `Cancel ${block.name}?`,
      description: "All of its rooms go on sale on every channel.",
    };
    if (await confirm({ ...question, action: "Cancel block", cancel: "Keep block", danger: true }))
      await cancel({ property, block: block.code });
  }

  return (
    <>
      {open && (
        <ActionButton icon={Ban} action={askToCancel}>
          Cancel block
        </ActionButton>
      )}
      {(open || block.releasedByHand) && (
        <Button icon={LockOpen} onClick={() => setDialog("release")}>
          {open ? "Release" : "Correct the release"}
        </Button>
      )}
      {open && !block.connectionId && (
        <Button icon={Pencil} onClick={() => setDialog("change")}>
          Change
        </Button>
      )}
      {open && (
        <Button variant="primary" icon={Plus} onClick={() => setDialog("book")}>
          Book from the block
        </Button>
      )}
      {dialog === "change" && <BlockDialog block={block} onClose={close} />}
      {dialog === "release" && <ReleaseDialog block={block} onClose={close} />}
      {dialog === "book" && (
        <BookingDialog block={block.code} stay={firstStayOf(block, catalog, today)} onClose={close} />
      )}
    </>
  );
}

function Members({ code }: { code: string }) {
  const { code: property, catalog, href } = useProperty();
  const list = useInfiniteQuery(
    useTRPC().reservations.list.infiniteQueryOptions(
      { property, block: code },
      { getNextPageParam: (page) => page.nextCursor },
    ),
  );
  return (
    <Section title="Reservations">
      <Loaded query={list} what="its reservations">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label="Reservations from the block"
              head={["Guest", "Room", "Stay", "Status"].map((title) => <Th key={title}>{title}</Th>)}
            >
              {pages
                .flatMap(({ items }) => items)
                .map(({ id, guestName, externalId, stays, checkIn, checkOut, status }) => (
                  <tr key={id}>
                    <Td>
                      <Link className="link font-medium" href={href(`/reservations/${id}`)}>
                        {guestName ?? externalId}
                      </Link>
                    </Td>
                    <Td>
                      {stays.length === 1 && stays[0] ? nameStay(catalog, stays[0]) : `${stays.length} rooms`}
                    </Td>
                    <Td>{checkIn && checkOut && formatStay({ checkIn, checkOut })}</Td>
                    <Td>
                      <StatusBadge status={status} />
                    </Td>
                  </tr>
                ))}
            </Table>
          ) : (
            <EmptyState icon={BookOpen} title="No reservations here yet">
              Book from the block, or open a channel’s booking and count it against this group.
            </EmptyState>
          )
        }
      </Loaded>
      <ShowMore query={list} />
    </Section>
  );
}
