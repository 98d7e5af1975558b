import { ScanSearch } from "lucide-react";
import { FIELD_LABELS } from "@/domain/fields";
import { nameRoomRate } from "../catalog/wording";
import { formatCount, formatInstant, formatNight, formatSentence } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { Note, Table, Td, Th } from "../ui/table";
import { useSave } from "../use-save";
import { type Connection, useConnection } from "./connection";

const LABELS: Record<string, string> = FIELD_LABELS;

type Result = NonNullable<Connection["verification"]>;

function Outcome({ running, startedAt, compared, differing, differences, error }: Result) {
  const { timezone } = useProperty().catalog.property;
  const { name } = useConnection().connection;
  if (running) return <Notice tone="accent">Reading {name}’s calendar…</Notice>;
  if (!startedAt) return <Notice>It has not been read back yet.</Notice>;
  const when = formatInstant(startedAt, timezone);
  if (error)
    return (
      <Notice tone="warn" title={`On ${when} it could not be read to the end`}>
        {error}
      </Notice>
    );
  if (differing === 0)
    return (
      <Notice tone="good">
        On {when}, {formatCount(compared, "value")} matched and none differed.
      </Notice>
    );
  return (
    <Notice tone="warn">
      On {when}, {formatCount(differing, "value")} of {formatCount(compared, "value")} differed, and Roomwire
      sent ours again.
      {differing > differences.length && ` These are the first ${differences.length}.`}
    </Notice>
  );
}

export function Verification() {
  const { catalog, can } = useProperty();
  const { connection, target } = useConnection();
  const { name, state, verification } = connection;
  const verify = useSave(useTRPC().connections.verify.mutationOptions());
  if (!verification || state === "inactive") return null;
  const { running, differences } = verification;

  return (
    <Section
      title="Verify"
      description={`Each night Roomwire reads ${name}’s calendar back, and repairs what was changed there.`}
      actions={
        can("edit-calendar") && (
          <ActionButton
            icon={ScanSearch}
            disabled={running || state !== "active"}
            action={() => verify(target)}
          >
            Verify now
          </ActionButton>
        )
      }
    >
      <Outcome {...verification} />
      {!running && differences.length > 0 && (
        <Table
          label="Differences"
          head={
            <>
              <Th>What</Th>
              <Th>Night</Th>
              <Th numeric>It showed</Th>
              <Th numeric>Ours</Th>
            </>
          }
        >
          {differences.map((cell) => (
            <tr key={JSON.stringify(cell)}>
              <Td>
                {nameRoomRate(catalog, cell)}
                <Note>{LABELS[cell.field]}</Note>
              </Td>
              <Td>{formatNight(cell.night)}</Td>
              <Td numeric>{formatSentence(cell.theirs)}</Td>
              <Td numeric>{formatSentence(cell.ours)}</Td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}
