import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatCount, formatSentence, formatStay } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import { Notice } from "../../ui/notice";
import { Note, Table, Td, Th } from "../../ui/table";
import { TableFileForm, type TableUpload } from "../../ui/table-file-form";
import { toast } from "../../ui/toast";
import { useSave } from "../../use-save";
import { StatusBadge } from "../status-badge";
import { nameStays, priceOrDash } from "../wording";

type Preview = RouterOutputs["reservations"]["import"];

export function ImportDialog({ onClose }: { onClose(): void }) {
  const { code: property } = useProperty();
  const trpc = useTRPC();
  const previewFile = useMutation(trpc.reservations.previewImport.mutationOptions()).mutateAsync;
  const importFile = useSave(trpc.reservations.import.mutationOptions());
  const [previewed, setPreviewed] = useState<{ upload: TableUpload; preview: Preview }>();

  async function read(upload: TableUpload) {
    const preview = await previewFile({ property, ...upload });
    if (preview.ambiguous !== null) return preview;
    setPreviewed({ upload, preview });
    return null;
  }

  async function submit(upload: TableUpload) {
    const { added } = await importFile({ property, ...upload });
    toast(`${formatCount(added, "booking")} imported`);
    onClose();
  }

  return (
    <Dialog size="lg" title="Import existing bookings" onClose={onClose}>
      {previewed ? (
        <Form onSubmit={() => submit(previewed.upload)}>
          <Outcome preview={previewed.preview} />
          <FormFault />
          <DialogActions>
            <Button onClick={() => setPreviewed(undefined)}>Back</Button>
            {previewed.preview.added > 0 && (
              <SubmitButton>Import {formatCount(previewed.preview.added, "booking")}</SubmitButton>
            )}
          </DialogActions>
        </Form>
      ) : (
        <TableFileForm read={read}>
          <p className="text-muted">
            Give it a row for each room, with the columns Reference, Guest, Room type, Check-in and Check-out,
            and any of Channel, Status, Rate plan, Adults, Child ages, Total, E-mail and Phone. Use a
            channel’s own booking number as the reference, and that booking is counted once when the channel
            delivers it.
          </p>
        </TableFileForm>
      )}
    </Dialog>
  );
}

function Outcome({ preview: { added, known, warnings, first } }: { preview: Preview }) {
  const { catalog } = useProperty();
  const head = (
    <>
      <Th>Guest</Th>
      <Th>Stay</Th>
      <Th numeric className="max-sm:hidden">
        Total
      </Th>
      <Th>Status</Th>
    </>
  );
  return (
    <>
      <p role="status">
        <b className="font-semibold">{added ? `${formatCount(added, "new booking")}.` : "Nothing is new."}</b>
        {known > 0 && ` Already here, and left alone: ${formatCount(known, "booking")}.`}
        {added > first.length && ` These are the first ${first.length}.`}
      </p>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {formatSentence(warning)}
        </Notice>
      ))}
      {added > 0 && (
        <Table label="New bookings" head={head}>
          {first.map(({ row, guestName, externalId, channel, stays, total, currency, status }) => (
            <tr key={row}>
              <Td className="wrap-anywhere">
                {guestName}
                <Note>{[channel, externalId].filter(Boolean).join(" · ")}</Note>
              </Td>
              <Td>
                {[...new Set(stays.map(formatStay))].join("; ")}
                <Note>{nameStays(catalog, stays)}</Note>
              </Td>
              <Td numeric className="max-sm:hidden">
                {priceOrDash(total, currency)}
              </Td>
              <Td>
                <StatusBadge status={status} />
              </Td>
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}
