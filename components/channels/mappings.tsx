"use client";

import { Link2, Pencil, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { nameRoomRate } from "../catalog/wording";
import { isOpaqueCode } from "../channel-code";
import { Said } from "../messages";
import { useProperty } from "../property";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useConnection } from "./connection";
import { ConnectionTerms } from "./connection-terms";
import { Listings } from "./listings/listings";
import { Losses } from "./losses";
import { keyOf, type Mapping, nameOf, useChannelRoomRates, useMappings } from "./mapping";
import { MappingDialog } from "./mapping-dialog";
import { MissingRoomRates } from "./missing-room-rates";
import { NewHotel } from "./new-hotel";
import { describeSalesTerms } from "./sales-fields";
import { isReservationsOnly } from "./stays-on-sale";
import { UnmappedRates } from "./unmapped-rates";

function MappingRow({ mapping, onEdit }: { mapping: Mapping; onEdit(): void }) {
  const t = useTranslations();
  const { catalog, can } = useProperty();
  const { currency } = catalog.property;
  const { connection } = useConnection();
  const { kept, replace } = useMappings();
  const confirm = useConfirm();
  const offered = useChannelRoomRates().data?.items;
  const theirs = offered?.find((item) => keyOf(item) === keyOf(mapping));
  const name = nameRoomRate(catalog, mapping);
  const codes = t("mappings.codes", { channelRoom: mapping.channelRoom, channelRate: mapping.channelRate });
  const markup = describeSalesTerms(mapping, currency, t).join(" · ");

  async function remove() {
    const effect = connection.state === "paused" ? "mappings.removeWhilePaused" : "mappings.removeEffect";
    const question = isReservationsOnly(connection, mapping)
      ? {
          title: t("mappings.unmapQuestion", { name }),
          description: t("mappings.removeWithoutClosing", { name: connection.name }),
          action: t("mappings.removeOnly"),
          danger: true,
        }
      : {
          title: t("mappings.removeQuestion", { name }),
          description: t(effect, { name: connection.name }),
          action: t("mappings.closeAndRemove"),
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
        {mapping.closing && <Badge tone="warn">{t("mappings.closingThenRemoved")}</Badge>}
        {offered && !theirs && <Badge tone="warn">{t("mappings.notListed")}</Badge>}
        {theirs?.readOnly && <Badge tone="warn">{t("mappings.takesNoUpdates")}</Badge>}
        {theirs && !isOpaqueCode(mapping.channelRoom) && <Note>{codes}</Note>}
        <Note>{theirs?.noteMessage && <Said message={theirs.noteMessage} />}</Note>
      </Td>
      <Td className="max-md:hidden">{markup || <span className="text-muted">{t("mappings.none")}</span>}</Td>
      {can("administer") && (
        <ActionsTd>
          {!mapping.closing && (
            <>
              <IconButton icon={Pencil} label={t("mappings.editNamed", { name })} onClick={onEdit} />
              <IconButton
                icon={Trash2}
                label={t("mappings.removeNamed", { name })}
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
  const { listings } = useConnection().connection;
  return listings ? <Listings listings={listings} /> : <MappingsByCode />;
}

function MappingsByCode() {
  const t = useTranslations();
  const { can } = useProperty();
  const { name, mappings } = useConnection().connection;
  const editing = useEditing(mappings, keyOf);
  const editable = can("administer");

  return (
    <>
      <NewHotel />
      <UnmappedRates />
      <MissingRoomRates />
      <ConnectionTerms />
      <Section
        title={t("mappings.mappings")}
        description={t("mappings.description", { name })}
        actions={
          editable && (
            <Button icon={Plus} onClick={() => editing.open()}>
              {t("mappings.add")}
            </Button>
          )
        }
      >
        {mappings.length === 0 ? (
          <EmptyState icon={Link2} title={t("mappings.empty")}>
            {t("mappings.emptyHelp")}
          </EmptyState>
        ) : (
          <Table
            label={t("mappings.mappings")}
            head={
              <>
                <Th>{t("mappings.yours")}</Th>
                <Th>{t("mappings.onChannel")}</Th>
                <Th className="max-md:hidden">{t("mappings.ownTerms")}</Th>
                {editable && <ActionsTh />}
              </>
            }
          >
            {mappings.map((mapping) => (
              <MappingRow key={keyOf(mapping)} mapping={mapping} onEdit={() => editing.open(mapping)} />
            ))}
          </Table>
        )}
      </Section>
      <Losses />
      {editing.isOpen && <MappingDialog mapping={editing.entry} onClose={editing.close} />}
    </>
  );
}
