import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Block } from "@/components/status/block";
import { formatNight } from "../format";
import { useProperty } from "../property";
import { Table, Td, Th } from "../ui/table";

type Props = {
  label: string;
  block: Block;
  children(night: Block["nights"][number], name: string): ReactNode;
};

/** Room types down and nights across. `children` draws a cell, whose row and night `name` gives. */
export function NightTable({ label, block, children }: Props) {
  const t = useTranslations();
  const { roomTypes } = useProperty().catalog;
  const nights = [...new Set(block.nights.map(({ night }) => night))].sort();
  const cells = new Map(block.nights.map((cell) => [cell.roomType + cell.night, cell]));
  return (
    <Table
      label={label}
      head={
        <>
          <Th className="sticky left-0 z-1 w-0 bg-subtle">{t("blocks.roomType")}</Th>
          {nights.map((night) => (
            <Th key={night}>{formatNight(night, "short")}</Th>
          ))}
        </>
      }
    >
      {roomTypes
        .filter(({ code }) => block.nights.some(({ roomType }) => roomType === code))
        .map(({ code, name }) => (
          <tr key={code}>
            <th scope="row" className="sticky left-0 z-1 whitespace-nowrap bg-surface px-3 font-medium">
              {name}
            </th>
            {nights.map((night) => {
              const cell = cells.get(code + night);
              return (
                <Td key={night} className="whitespace-nowrap">
                  {cell ? children(cell, `${name}, ${formatNight(night)}`) : "–"}
                </Td>
              );
            })}
          </tr>
        ))}
    </Table>
  );
}
