import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { useConnection } from "../connection";
import { keyOf, nameOf, useChannelRoomRates } from "../mapping";

export function LeftUnmapped() {
  const { roomRates } = useProperty().catalog;
  const { name, mappings } = useConnection().connection;
  const listed = useChannelRoomRates();
  const mapped = new Set(mappings.map(keyOf));
  const theirs = listed.data?.items.filter((item) => !mapped.has(keyOf(item))) ?? [];
  const ours = roomRates.filter(
    ({ live, roomType, ratePlan }) =>
      live &&
      !mappings.some((mapping) => mapping.roomType === roomType.code && mapping.ratePlan === ratePlan.code),
  );

  return (
    <Section title="Left unmapped">
      {theirs.length > 0 && (
        <Notice
          tone="warn"
          title={`On ${name}: Roomwire cannot price or close these, so they could overbook you`}
        >
          {theirs.map(nameOf).join("; ")}
        </Notice>
      )}
      {!listed.data && !listed.isLoading && (
        <Notice tone="warn">
          {name} has not listed its rooms, so check there that everything on sale is mapped.
        </Notice>
      )}
      {ours.length > 0 && (
        <Notice title={`Yours: these are not sold on ${name}`}>
          {ours.map((rate) => rate.name).join("; ")}
        </Notice>
      )}
      {listed.data && theirs.length + ours.length === 0 && (
        <Notice tone="good">Everything is mapped, on both sides.</Notice>
      )}
    </Section>
  );
}
