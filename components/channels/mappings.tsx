"use client";

import { Link2, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { nameRoomRate } from "../catalog/wording";
import { useProperty } from "../property";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useConnection } from "./connection";
import { ConnectionTerms } from "./connection-terms";
import { Losses } from "./losses";
import { keyOf, type Mapping, nameOf, useChannelRoomRates, useMappings } from "./mapping";
import { MappingDialog } from "./mapping-dialog";
import { NewHotel } from "./new-hotel";
import { describeSalesTerms } from "./sales-fields";
import { UnmappedRates } from "./unmapped-rates";

function MappingRow({ mapping, onEdit }: { mapping: Mapping; onEdit(): void }) {
  const { catalog, can } = useProperty();
  const { currency } = catalog.property;
  const { connection } = useConnection();
  const { kept, replace } = useMappings();
  const confirm = useConfirm();
  const offered = useChannelRoomRates().data?.items;
  const theirs = offered?.find((item) => keyOf(item) === keyOf(mapping));
  const name = nameRoomRate(catalog, mapping);
  const codes = `Room ${mapping.channelRoom}, rate ${mapping.channelRate}`;
  const markup = describeSalesTerms(mapping, currency).join(" · ");

  async function remove() {
    const description = `The rate is closed on ${connection.name} first. Its bookings stay.`;
    const question = {
      title: `Stop selling ${name} there?`,
      description,
      action: "Close and remove",
      danger: true,
    };
    if (connection.state !== "inactive" && !(await confirm(question))) return;
    await replace(kept.filter((other) => keyOf(other) !== keyOf(mapping)));
  }

  return (
    <tr>
      <Td>
        <span className="font-medium">{name}</span>
        <Note className="md:hidden">{markup}</Note>
      </Td>
      <Td>
        <span className="mr-2">{theirs ? nameOf(theirs) : codes}</span>
        {mapping.closing && <Badge tone="warn">Closing, then removed</Badge>}
        {offered && !theirs && <Badge tone="warn">Not in its list</Badge>}
        {theirs?.readOnly && <Badge tone="warn">Takes no updates</Badge>}
        {theirs && <Note>{codes}</Note>}
        <Note>{theirs?.note}</Note>
      </Td>
      <Td className="max-md:hidden">{markup || <span className="text-muted">None</span>}</Td>
      {can("administer") && (
        <ActionsTd>
          {!mapping.closing && (
            <>
              <IconButton icon={Pencil} label={`Edit the mapping of ${name}`} onClick={onEdit} />
              <IconButton
                icon={Trash2}
                label={`Remove the mapping of ${name}`}
                onClick={() => remove().catch(toastError)}
              />
            </>
          )}
        </ActionsTd>
      )}
    </tr>
  );
}

export function Mappings() {
  const { can } = useProperty();
  const { name, mappings } = useConnection().connection;
  const [editing, setEditing] = useState<{ mapping?: Mapping }>();
  const editable = can("administer");

  return (
    <>
      <NewHotel />
      <UnmappedRates />
      <ConnectionTerms />
      <Section
        title="Mappings"
        description={`Which of your rooms and rates feeds each one on ${name}.`}
        actions={
          editable && (
            <Button icon={Plus} onClick={() => setEditing({})}>
              Add mapping
            </Button>
          )
        }
      >
        {mappings.length === 0 ? (
          <EmptyState icon={Link2} title="Nothing is mapped yet">
            The channel is told only about the rooms and rates that are mapped.
          </EmptyState>
        ) : (
          <Table
            label="Mappings"
            head={
              <>
                <Th>Yours</Th>
                <Th>On the channel</Th>
                <Th className="max-md:hidden">Own markup and rules</Th>
                {editable && <ActionsTh />}
              </>
            }
          >
            {mappings.map((mapping) => (
              <MappingRow key={keyOf(mapping)} mapping={mapping} onEdit={() => setEditing({ mapping })} />
            ))}
          </Table>
        )}
      </Section>
      <Losses />
      {editing && <MappingDialog {...editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
