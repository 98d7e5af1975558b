import { useTranslations } from "use-intl";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Checkbox } from "../../ui/field";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { Notice } from "../../ui/notice";
import { toast } from "../../ui/toast";
import { useSave } from "../../use-save";
import type { Reservation } from "../wording";

export function EraseDialog({ reservation, onClose }: { reservation: Reservation; onClose(): void }) {
  const t = useTranslations();
  const { code: property, today } = useProperty();
  const erase = useSave(useTRPC().reservations.erase.mutationOptions());
  const { id, guest, status, checkOut } = reservation;

  async function submit({ flag }: FormValues) {
    const { erased } = await erase({ property, id, sameEmail: flag("sameEmail") });
    toast(t("reservationPage.erasedCount", { count: erased }));
    onClose();
  }

  return (
    <Dialog
      role="alertdialog"
      size="sm"
      title={t("reservationPage.eraseQuestion")}
      description={t("reservationPage.eraseEffect")}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        {status === "confirmed" && checkOut !== null && checkOut >= today && (
          <Notice tone="warn">{t("reservationPage.stayNotOver")}</Notice>
        )}
        {guest?.email && (
          <Checkbox name="sameEmail" label={t("reservationPage.eraseSameEmail", { email: guest.email })} />
        )}
        <FormFault />
        <DialogActions>
          <SubmitButton variant="danger">{t("reservationPage.erase")}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
