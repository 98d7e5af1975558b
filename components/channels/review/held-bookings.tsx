import Link from "next/link";
import { formatCount, formatStay } from "../../format";
import { useProperty } from "../../property";
import { Badge } from "../../ui/badge";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { Note, Table, Td, Th } from "../../ui/table";
import { useChannel, useConnection } from "../connection";
import type { Review } from "./review";

export function HeldBookings({ listed, error, count, items }: Review["held"]) {
  const { href } = useProperty();
  const { name } = useConnection().connection;
  if (!useChannel()?.deliversBookings) return null;
  const advice = (
    <>
      If guests have booked there,{" "}
      <Link className="link" href={href("/reservations")}>
        import their bookings
      </Link>{" "}
      first, or their rooms go on sale again.
    </>
  );
  const first = count > items.length ? ` These are the first ${items.length}.` : "";

  return (
    <Section
      title="Bookings that it already holds"
      description={
        count > 0 &&
        `${formatCount(count, "booking is", "bookings are")} loaded before anything is sent.${first}`
      }
    >
      {!listed && (
        <Notice tone="warn" title={`${name} cannot list its bookings`}>
          {advice}
        </Notice>
      )}
      {error && (
        <Notice tone="bad" title={`${name} did not list all its bookings`}>
          {error} {advice}
        </Notice>
      )}
      {listed && !error && count === 0 && <Notice>{name} holds no bookings.</Notice>}
      {count > 0 && (
        <div className="*:max-h-80">
          <Table
            label="Bookings on the channel"
            head={
              <>
                <Th>Guest</Th>
                <Th>Rooms</Th>
                <Th>Availability</Th>
              </>
            }
          >
            {items.map(({ externalId, guestName, known, stays }) => (
              <tr key={externalId} className="align-top">
                <Td>
                  {guestName}
                  <Note>{externalId}</Note>
                </Td>
                <Td className="whitespace-pre-line">
                  {stays
                    .map(
                      (stay) =>
                        `${stay.roomName ?? `Room ${stay.channelRoom ?? "not named"}`}, ${formatStay(stay)}`,
                    )
                    .join("\n")}
                </Td>
                <Td>
                  {stays.some(({ roomName }) => roomName === null) ? (
                    <Badge tone="warn">Not mapped, so not counted</Badge>
                  ) : (
                    <Badge>{known ? "Already counted" : "Comes off"}</Badge>
                  )}
                </Td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </Section>
  );
}
