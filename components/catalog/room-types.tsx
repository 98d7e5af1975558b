"use client";

import { BedDouble, Plus } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "use-intl";
import { type RoomType, withId } from "@/domain/catalog";
import { RoomTypeLink } from "../content/room-type-link";
import { describeDerivation } from "../describe-derivation";
import type { Translate } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import { EditOrRetireTd, NameTd } from "./catalog-row";
import { RoomTypeDialog } from "./room-type-dialog";
import { describeGuestLimits } from "./wording";

function describeGuests({ soldBy, maxAdults, maxChildren, maxOccupancy }: RoomType, t: Translate): string {
  if (soldBy === "bed") return t(maxChildren ? "roomTypes.guestInBed" : "roomTypes.adultInBed");
  const party = t("ui.party", { adults: maxAdults, children: maxChildren });
  return maxOccupancy < maxAdults + maxChildren
    ? t("roomTypes.cappedParty", { party, most: maxOccupancy })
    : party;
}

export function RoomTypes() {
  const t = useTranslations();
  const { code: property, catalog, can, href } = useProperty();
  const update = useSave(useTRPC().catalog.updateRoomType.mutationOptions());
  const editing = useEditing(catalog.roomTypes, ({ id }) => id);
  const editable = can("administer");

  function soldAs(roomType: RoomType) {
    const rates = catalog.roomRates.filter((rate) => rate.live && rate.roomType === roomType);
    if (rates.length || roomType.retired) return rates.map(({ ratePlan }) => ratePlan.name).join(", ");
    return (
      <Link className="link" href={href("/rooms/plans")}>
        {t("roomTypes.inNoPlan")}
      </Link>
    );
  }

  const nameOf = (id: number) => withId(catalog.roomTypes, id)?.name ?? "";
  function relationsOf({ priceFrom, parts }: RoomType) {
    const { currency } = catalog.property;
    const link = priceFrom && describeDerivation(nameOf(priceFrom.roomTypeId), priceFrom, currency, t);
    const list = parts.map(({ roomTypeId, count }) => `${count} × ${nameOf(roomTypeId)}`).join(", ");
    return [link && t("roomTypes.pricedAs", { link }), list && t("roomTypes.madeOf", { list })].filter(
      Boolean,
    );
  }

  return (
    <Section
      title={t("roomTypes.roomTypes")}
      description={t("roomTypes.description")}
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => editing.open()}>
            {t("roomTypes.add")}
          </Button>
        )
      }
    >
      {catalog.roomTypes.length === 0 ? (
        <EmptyState icon={BedDouble} title={t("roomTypes.empty")}>
          {t("roomTypes.emptyHelp")}
        </EmptyState>
      ) : (
        <Table
          label={t("roomTypes.roomTypes")}
          head={
            <>
              <Th>{t("roomTypes.roomType")}</Th>
              <Th numeric>{t("roomTypes.rooms")}</Th>
              <Th className="max-sm:whitespace-normal">{t("roomTypes.sleepsUpTo")}</Th>
              <Th className="max-md:hidden">{t("roomTypes.soldAs")}</Th>
              <Th className="max-sm:hidden">{t("describing.description")}</Th>
              {editable && <ActionsTh />}
            </>
          }
        >
          {catalog.roomTypes.map((roomType) => (
            <tr key={roomType.id}>
              <NameTd thing={roomType} />
              <Td numeric>
                {roomType.soldBy === "bed" ? t("roomTypes.beds", { count: roomType.units }) : roomType.units}
              </Td>
              <Td>
                {describeGuests(roomType, t)}
                <Note>{describeGuestLimits({ minOccupancy: roomType.minOccupancy }, t)}</Note>
                {relationsOf(roomType).map((line) => (
                  <Note key={line}>{line}</Note>
                ))}
                <div className="sm:hidden">
                  <RoomTypeLink code={roomType.code} />
                </div>
              </Td>
              <Td className="text-muted max-md:hidden">{soldAs(roomType)}</Td>
              <Td className="max-sm:hidden">
                <RoomTypeLink code={roomType.code} />
              </Td>
              {editable && (
                <EditOrRetireTd
                  thing={roomType}
                  onEdit={() => editing.open(roomType)}
                  setRetired={(retired) => update({ property, roomType: roomType.code, retired })}
                />
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing.isOpen && <RoomTypeDialog roomType={editing.entry} onClose={editing.close} />}
    </Section>
  );
}
