import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatStay } from "../../format";
import { useSay } from "../../messages";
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
  const t = useTranslations();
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
    toast(t("bookingImport.imported", { count: added }));
    onClose();
  }

  return (
    <Dialog size="lg" title={t("bookingImport.importExistingBookings")} onClose={onClose}>
      {previewed ? (
        <Form onSubmit={() => submit(previewed.upload)}>
          <Outcome preview={previewed.preview} />
          <FormFault />
          <DialogActions>
            <Button onClick={() => setPreviewed(undefined)}>{t("ui.back")}</Button>
            {previewed.preview.added > 0 && (
              <SubmitButton>{t("bookingImport.import", { count: previewed.preview.added })}</SubmitButton>
            )}
          </DialogActions>
        </Form>
      ) : (
        <TableFileForm read={read}>
          <p className="text-muted">{t("bookingImport.columnsHelp")}</p>
        </TableFileForm>
      )}
    </Dialog>
  );
}

function Outcome({ preview: { added, known, warningMessages, first } }: { preview: Preview }) {
  const say = useSay();
  const t = useTranslations();
  const { catalog } = useProperty();
  const head = (
    <>
      <Th>{t("bookingImport.guest")}</Th>
      <Th>{t("bookingImport.stay")}</Th>
      <Th numeric className="max-sm:hidden">
        {t("bookingImport.total")}
      </Th>
      <Th>{t("bookingImport.status")}</Th>
    </>
  );
  return (
    <>
      <p role="status">
        <b className="font-semibold">
          {added ? t("bookingImport.newCount", { count: added }) : t("bookingImport.nothingNew")}
        </b>
        {known > 0 && ` ${t("bookingImport.alreadyHere", { count: known })}`}
        {added > first.length && ` ${t("ui.firstShown", { shown: first.length })}`}
      </p>
      {warningMessages.map(say).map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {added > 0 && (
        <Table label={t("bookingImport.newBookings")} head={head}>
          {first.map(({ row, guestName, externalId, channel, stays, total, currency, status }) => (
            <tr key={row}>
              <Td className="wrap-anywhere">
                {guestName}
                <Note>{[channel, externalId].filter(Boolean).join(" · ")}</Note>
              </Td>
              <Td>
                {[...new Set(stays.map(formatStay))].join("; ")}
                <Note>{nameStays(catalog, stays, t)}</Note>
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
