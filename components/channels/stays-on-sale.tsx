import { uniq } from "es-toolkit";
import { listParam, msg } from "@/domain/message";
import { nameRoomRate } from "../catalog/wording";
import { Said } from "../messages";
import { useProperty } from "../property";
import { Notice } from "../ui/notice";
import type { Connection } from "./connection";
import type { Mapping } from "./mapping";

/** Roomwire sends nothing for such a mapping, and so cannot close it. */
export function isReservationsOnly({ rules }: Connection, mapping: Mapping): boolean {
  return Boolean(rules.reservationsOnly || mapping.rules.reservationsOnly);
}

/** What a closure of the whole connection cannot reach. Nothing where it reaches every rate. */
export function StaysOnSale({ connection }: { connection: Connection }) {
  const { catalog } = useProperty();
  const unmanaged = connection.mappings.filter((mapping) => isReservationsOnly(connection, mapping));
  const names = uniq(unmanaged.map((mapping) => nameRoomRate(catalog, mapping)));
  if (names.length === 0) return null;
  return (
    <Notice tone="warn">
      <Said
        message={msg("channels.staysOnSale", {
          rates: listParam(names, "semicolon"),
          count: names.length,
          name: connection.name,
        })}
      />
    </Notice>
  );
}
