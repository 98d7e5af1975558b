import { useTranslations } from "use-intl";
import { Input, Textarea } from "../../ui/field";
import type { FormValues } from "../../ui/form-values";
import type { Reservation } from "../wording";

export function GuestFields({ reservation }: { reservation: Reservation | undefined }) {
  const t = useTranslations();
  const guest = reservation?.guest;
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
      <Input
        name="guestName"
        className="max-sm:col-span-2"
        label={t("bookingForm.guestName")}
        required={!reservation || Boolean(guest)}
        defaultValue={guest?.name}
      />
      <Input type="email" name="email" label={t("bookingForm.email")} defaultValue={guest?.email} />
      <Input type="tel" name="phone" label={t("bookingForm.phone")} defaultValue={guest?.phone} />
      <Input name="company" label={t("bookingForm.company")} defaultValue={guest?.company} />
      <Input
        name="address"
        label={t("bookingForm.address")}
        className="sm:col-span-2"
        defaultValue={guest?.address}
      />
      <Textarea
        name="requests"
        label={t("bookingForm.requests")}
        rows={2}
        className="col-span-full"
        defaultValue={reservation?.requests.join("\n")}
      />
    </div>
  );
}

export function guestOf({ text }: FormValues) {
  return {
    email: text("email"),
    phone: text("phone"),
    company: text("company"),
    address: text("address"),
    requests: text("requests")
      .split(/\r?\n/)
      .filter((line) => line.trim()),
  };
}
