"use client";

import { Eye, Pencil, SlidersHorizontal } from "lucide-react";
import { Fragment, useState } from "react";
import { baseOccupancyOf, type RoomRate } from "@/domain/catalog";
import { type ChildPrice, FIELD_LABELS, RESTRICTIONS } from "@/domain/fields";
import { formatAdjustment, formatCount, formatNumber, formatPrice } from "../format";
import { useProperty } from "../property";
import { IconButton } from "../ui/button";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTd, ActionsTh, Table, Td, Th } from "../ui/table";
import { NTH_CHILD_LABELS } from "./child-price-fields";
import { RoomRateDialog } from "./room-rate-dialog";
import { describeDerivation } from "./wording";

function describeBounds({ floor, ceiling }: RoomRate, currency: string): string {
  const [least, most] = [floor, ceiling].map((bound) => bound && formatPrice(bound, currency));
  if (least && most) return `${least} – ${most}`;
  return least ? `At least ${least}` : most ? `At most ${most}` : "";
}

function describeChild({ bucket, nthChild, amount, percent }: ChildPrice, currency: string): string {
  const price = amount ? formatPrice(amount, currency) : percent ? `${formatNumber(percent)}%` : "free";
  return `${bucket}${nthChild ? ` (${NTH_CHILD_LABELS[nthChild]?.toLowerCase()})` : ""} ${price}`;
}

function describeRest({ adultOffsets, defaults }: RoomRate, currency: string): string {
  return [
    ...Object.entries(adultOffsets).map(
      ([adults, amount]) =>
        `${formatCount(Number(adults), "adult")} ${formatAdjustment({ amount }, currency)}`,
    ),
    ...(defaults.childPrices ?? []).map((price) => describeChild(price, currency)),
    ...RESTRICTIONS.flatMap((field) => {
      const value = defaults[field];
      if (value === undefined || value === false) return [];
      return value === true ? FIELD_LABELS[field] : `${FIELD_LABELS[field]} ${value}`;
    }),
  ].join(" · ");
}

export function RoomRates() {
  const { catalog, can } = useProperty();
  const { currency } = catalog.property;
  const [editing, setEditing] = useState<RoomRate>();
  const rates = catalog.roomRates.filter(({ live }) => live);
  const editable = can("edit-rates");

  return (
    <Section
      title="Defaults"
      description="What holds for a room and rate on every night on which the calendar says nothing else."
    >
      {rates.length === 0 ? (
        <EmptyState icon={SlidersHorizontal} title="Nothing is on sale yet">
          Each room type appears here with each rate plan that it is sold with.
        </EmptyState>
      ) : (
        <Table
          label="Defaults"
          head={
            <>
              <Th>Room and rate</Th>
              <Th>Price</Th>
              <Th className="max-md:hidden">Floor and ceiling</Th>
              <Th className="max-md:hidden">Guests and restrictions</Th>
              <ActionsTh />
            </>
          }
        >
          {rates.map((rate, index) => (
            <Fragment key={rate.id}>
              {rates[index - 1]?.roomType !== rate.roomType && (
                <tr className="bg-subtle">
                  <th colSpan={5} className="px-3 py-1.5 font-semibold">
                    {rate.roomType.name}
                  </th>
                </tr>
              )}
              <tr>
                <Td className="md:whitespace-nowrap md:pl-6">{rate.ratePlan.name}</Td>
                <Td>
                  {describeDerivation(rate.ratePlan, catalog) ?? (
                    <>
                      {rate.defaults.price ? formatPrice(rate.defaults.price, currency) : "Set per night"}
                      <span className="text-muted"> for {formatCount(baseOccupancyOf(rate), "adult")}</span>
                    </>
                  )}
                </Td>
                <Td className="whitespace-nowrap max-md:hidden">{describeBounds(rate, currency)}</Td>
                <Td className="max-w-sm text-muted max-md:hidden">{describeRest(rate, currency)}</Td>
                <ActionsTd>
                  <IconButton
                    icon={editable ? Pencil : Eye}
                    label={`${editable ? "Edit" : "See"} ${rate.name}`}
                    onClick={() => setEditing(rate)}
                  />
                </ActionsTd>
              </tr>
            </Fragment>
          ))}
        </Table>
      )}
      {editing && <RoomRateDialog rate={editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
