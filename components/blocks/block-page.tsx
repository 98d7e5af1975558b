"use client";

import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { Ban, BookOpen, LockOpen, Pencil, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { type Block, BlockBadge, totalsOf } from "@/components/status/block";
import { useProblems } from "@/components/status/problem";
import type { Catalog } from "@/domain/catalog";
import { addDays, type Night } from "@/domain/night";
import { isOpen } from "@/domain/selling/block";
import { formatDecimalPrice, formatNight, formatNumber, formatRange, formatStay } from "../format";
import { Said } from "../messages";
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
import { BlockDialog } from "./block-dialog";
import { ContactLines } from "./contact-lines";
import { NightTable } from "./night-table";
import { ReleaseDialog } from "./release-dialog";

export function BlockPage({ code }: { code: string }) {
  const t = useTranslations();
  const { code: property, href } = useProperty();
  const query = useQuery(useTRPC().blocks.get.queryOptions({ property, block: code }));
  return (
    <Page>
      <BackLink href={href("/reservations/blocks")}>{t("blocks.allGroupBlocks")}</BackLink>
      <Loaded query={query} what="loading.block">
        {(block) => <Details block={block} />}
      </Loaded>
    </Page>
  );
}

function Details({ block }: { block: Block }) {
  const t = useTranslations();
  const { currency } = useProperty().catalog.property;
  const { code, name, status, cutOff, contact, otherContacts, arrangements, description, from, to } = block;
  const { groupPays, groupPaysFoodAndDrink, bookingMethod } = arrangements;
  const price = (amount: string) => formatDecimalPrice(amount, currency);
  const { rooms, taken } = totalsOf(block);
  const problems = useProblems().data?.items.filter((problem) => problem.block === code) ?? [];
  const atCutOff = block.releasedByHand ? "blocks.cutOffByHand" : "blocks.cutOffByItself";
  return (
    <>
      <PageHeader
        title={name}
        badge={<BlockBadge status={status} />}
        description={[
          code,
          from && to && formatRange({ from, to }),
          block.connectionId && t("blocks.fromPropertySystem"),
        ]
          .filter(Boolean)
          .join(" · ")}
        actions={<Actions block={block} />}
      />
      {problems.map(({ id, urgent, ...problem }) => (
        <Notice key={id} tone={urgent ? "bad" : "warn"}>
          <Said message={problem} />
        </Notice>
      ))}
      <Card>
        <Facts
          facts={{
            [t("blocks.pickedUp")]: t("blocks.takenOfRooms", {
              taken: formatNumber(taken),
              rooms: formatNumber(rooms),
            }),
            "Cut-off": cutOff
              ? isOpen(block)
                ? t(atCutOff, { night: formatNight(cutOff) })
                : formatNight(cutOff)
              : t("blocks.none"),
            [t("blocks.billing")]:
              [
                groupPays && t(`blocks.groupPays-${groupPays}`),
                groupPaysFoodAndDrink && t("blocks.groupPaysFoodAndDrink"),
              ]
                .filter(Boolean)
                .join(" · ") || null,
            [t("blocks.bookingMethod")]: bookingMethod ?? null,
            [t("blocks.contact")]: contact && <ContactLines contact={contact} />,
            ...Object.fromEntries(
              otherContacts.map((other, index) => [
                t("blocks.otherContact", { number: index + 2 }),
                <ContactLines key={other.name} contact={other} />,
              ]),
            ),
            [t("blocks.description")]: description || null,
          }}
        />
      </Card>
      <Section title={t("blocks.rooms")}>
        <NightTable label={t("blocks.roomsInBlock")} block={block}>
          {({
            rooms,
            left,
            pickedUp,
            takenElsewhere,
            price: nightly,
            extraGuests: extra,
            complimentary: free,
          }) => (
            <>
              {t.rich("blocks.leftOfRooms", {
                left,
                rooms,
                b: (text) => <span className="font-medium">{text}</span>,
              })}
              <Note>
                {[
                  pickedUp && t("blocks.pickedUpCount", { count: pickedUp }),
                  takenElsewhere && t("blocks.elsewhereCount", { count: takenElsewhere }),
                  nightly && price(nightly),
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </Note>
              {extra && Number(extra.perAdult) > 0 && (
                <Note>
                  {t("blocks.extraAdultCharge", { adults: extra.adults, amount: price(extra.perAdult) })}
                </Note>
              )}
              {extra && Number(extra.perChild) > 0 && (
                <Note>{t("blocks.childCharge", { amount: price(extra.perChild) })}</Note>
              )}
              {free && (
                <Note>
                  {free.perRoomsSold
                    ? t("blocks.freeForSold", { rooms: free.rooms, sold: free.perRoomsSold })
                    : t("blocks.freeOutright", { rooms: free.rooms })}
                </Note>
              )}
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
  const t = useTranslations();
  const { code: property, catalog, today, can } = useProperty();
  const [dialog, setDialog] = useState<"change" | "release" | "book" | null>(null);
  const cancel = useSave(useTRPC().blocks.cancel.mutationOptions());
  const confirm = useConfirm();
  if (!can("edit-reservations") || block.status === "cancelled") return null;
  const close = () => setDialog(null);
  const open = isOpen(block);
  const manages = can("manage-reservations");

  async function askToCancel() {
    const question = {
      title: t("blocks.cancelQuestion", { name: block.name }),
      description: t("blocks.cancelEffect"),
    };
    if (
      await confirm({
        ...question,
        action: t("blocks.cancelBlock"),
        cancel: t("blocks.keepBlock"),
        danger: true,
      })
    )
      await cancel({ property, block: block.code, version: block.version });
  }

  return (
    <>
      {manages && open && (
        <ActionButton icon={Ban} action={askToCancel}>
          {t("blocks.cancelBlock")}
        </ActionButton>
      )}
      {manages && (open || block.releasedByHand) && (
        <Button icon={LockOpen} onClick={() => setDialog("release")}>
          {open ? t("blocks.release") : t("blocks.correctRelease")}
        </Button>
      )}
      {manages && open && !block.connectionId && (
        <Button icon={Pencil} onClick={() => setDialog("change")}>
          {t("blocks.change")}
        </Button>
      )}
      {open && (
        <Button variant="primary" icon={Plus} onClick={() => setDialog("book")}>
          {t("blocks.bookFromBlock")}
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
  const t = useTranslations();
  const { code: property, catalog, href } = useProperty();
  const list = useInfiniteQuery(
    useTRPC().reservations.list.infiniteQueryOptions(
      { property, block: code },
      { getNextPageParam: (page) => page.nextCursor },
    ),
  );
  return (
    <Section title={t("blocks.reservations")}>
      <Loaded query={list} what="loading.blockReservations">
        {({ pages }) =>
          pages[0]?.items.length ? (
            <Table
              label={t("blocks.reservationsFromBlock")}
              head={[t("blocks.guest"), t("blocks.room"), t("blocks.stay"), t("blocks.status")].map(
                (title) => <Th key={title}>{title}</Th>,
              )}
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
                      {stays.length === 1 && stays[0]
                        ? nameStay(catalog, stays[0], t)
                        : t("blocks.roomCount", { count: stays.length })}
                    </Td>
                    <Td>{checkIn && checkOut && formatStay({ checkIn, checkOut })}</Td>
                    <Td>
                      <StatusBadge status={status} />
                    </Td>
                  </tr>
                ))}
            </Table>
          ) : (
            <EmptyState icon={BookOpen} title={t("blocks.noReservations")}>
              {t("blocks.noReservationsHelp")}
            </EmptyState>
          )
        }
      </Loaded>
      <ShowMore query={list} />
    </Section>
  );
}
