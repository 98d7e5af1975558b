"use client";

import { BedDouble, Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import type { RoomType } from "@/domain/catalog";
import { formatParty } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTh, Table, Td, Th } from "../ui/table";
import { useSave } from "../use-save";
import { EditOrRetireTd, NameTd } from "./catalog-row";
import { RoomTypeDialog } from "./room-type-dialog";

function describeGuests({ maxAdults, maxChildren, maxOccupancy }: RoomType): string {
  const cap = maxOccupancy < maxAdults + maxChildren ? `, ${maxOccupancy} in all` : "";
  return formatParty(maxAdults, maxChildren) + cap;
}

export function RoomTypes() {
  const { code: property, catalog, can, href } = useProperty();
  const update = useSave(useTRPC().catalog.updateRoomType.mutationOptions());
  const [editing, setEditing] = useState<{ roomType?: RoomType }>();
  const editable = can("administer");

  function soldAs(roomType: RoomType) {
    const rates = catalog.roomRates.filter((rate) => rate.live && rate.roomType === roomType);
    if (rates.length || roomType.retired) return rates.map(({ ratePlan }) => ratePlan.name).join(", ");
    return (
      <Link className="link" href={href("/rooms/plans")}>
        In no rate plan yet
      </Link>
    );
  }

  return (
    <Section
      title="Room types"
      description="Rooms that are sold as the same thing, and share one availability."
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
            Add room type
          </Button>
        )
      }
    >
      {catalog.roomTypes.length === 0 ? (
        <EmptyState icon={BedDouble} title="No room types yet">
          Start with what you sell, such as Double or Family suite. Rate plans come next.
        </EmptyState>
      ) : (
        <Table
          label="Room types"
          head={
            <>
              <Th>Room type</Th>
              <Th numeric>Rooms</Th>
              <Th>Sleeps up to</Th>
              <Th className="max-md:hidden">Sold as</Th>
              {editable && <ActionsTh />}
            </>
          }
        >
          {catalog.roomTypes.map((roomType) => (
            <tr key={roomType.id}>
              <NameTd thing={roomType} />
              <Td numeric>{roomType.units}</Td>
              <Td>{describeGuests(roomType)}</Td>
              <Td className="text-muted max-md:hidden">{soldAs(roomType)}</Td>
              {editable && (
                <EditOrRetireTd
                  thing={roomType}
                  onEdit={() => setEditing({ roomType })}
                  setRetired={(retired) => update({ property, roomType: roomType.code, retired })}
                />
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing && <RoomTypeDialog {...editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
