import { type ComponentProps, useId } from "react";
import { useTranslations } from "use-intl";
import { INPUT, SMALL } from "../parts";

export type Fault = { message: string; field?: string | undefined };

type FieldProps = ComponentProps<"input"> & { label: string; help?: string | false; fault: Fault | null };

function Field({ label, help, fault, ...input }: FieldProps) {
  const id = useId();
  const error = fault && fault.field === input.name && fault.message;
  return (
    <div className="grid gap-1">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        aria-describedby={`${id}-help`}
        aria-invalid={Boolean(error)}
        className={INPUT}
        {...input}
      />
      <p id={`${id}-help`} className={error ? "text-[0.875rem] text-bad" : SMALL}>
        {error || help}
      </p>
    </div>
  );
}

export function GuestFields({ sendsMail, fault }: { sendsMail: boolean; fault: Fault | null }) {
  const t = useTranslations();
  return (
    <>
      <Field fault={fault} name="name" label={t("book.name")} autoComplete="name" required maxLength={200} />
      <Field
        fault={fault}
        name="email"
        type="email"
        label={t("book.email")}
        help={sendsMail && t("book.emailHelp")}
        autoComplete="email"
        required
        maxLength={200}
      />
      <Field
        fault={fault}
        name="phone"
        type="tel"
        label={t("book.phone")}
        autoComplete="tel"
        maxLength={50}
      />
      <Field fault={fault} name="arrivalTime" type="time" label={t("book.arrivalTime")} />
      <label className="grid gap-1">
        {t("book.requests")}
        <textarea name="requests" rows={2} maxLength={1000} className={INPUT} />
      </label>
    </>
  );
}

/** What was typed into those fields. */
export function readGuest(form: HTMLFormElement) {
  const data = new FormData(form);
  const typed = (name: string) => String(data.get(name) ?? "");
  return {
    name: typed("name"),
    email: typed("email"),
    phone: typed("phone"),
    arrivalTime: typed("arrivalTime") || undefined,
    requests: typed("requests"),
  };
}
