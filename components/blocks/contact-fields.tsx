import { Plus } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { Block } from "@/components/status/block";
import { type BlockContact, EMAIL_KINDS, MAX_OTHER_CONTACTS, PHONE_KINDS } from "@/domain/selling/block";
import { Button } from "../ui/button";
import { Input, Select } from "../ui/field";
import { Folded } from "../ui/folded";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";

/** Few contacts have these, so they are folded away until one is filled in. */
const MORE_FIELDS = ["title", "middleName", "mobile", "fax", "companyCode", "companyCodeContext"] as const;

const otherAt = (index: number) => `otherContacts[${index}]`;

function readContact({ text }: FormValues, path: string): BlockContact | null {
  const contact = {
    name: text(`${path}.name`),
    company: text(`${path}.company`),
    email: text(`${path}.email`),
    phone: text(`${path}.phone`),
    address: text(`${path}.address`),
  };
  const more = Object.fromEntries(
    MORE_FIELDS.flatMap((field) => (text(`${path}.${field}`) ? [[field, text(`${path}.${field}`)]] : [])),
  );
  const kinds = {
    phoneKind: PHONE_KINDS.find((kind) => kind === text(`${path}.phoneKind`)),
    emailKind: EMAIL_KINDS.find((kind) => kind === text(`${path}.emailKind`)),
  };
  return Object.values({ ...contact, ...more }).some(Boolean) ? { ...contact, ...more, ...kinds } : null;
}

/** A contact whose fields are all empty is left out. */
export function readContacts(form: FormValues) {
  const others = Array.from({ length: MAX_OTHER_CONTACTS }, (_, index) => {
    const other = readContact(form, otherAt(index));
    // Refused here, since the server would number the fault without the contacts that were left out.
    if (other) form.needed(`${otherAt(index)}.name`, other.name || null);
    return other ?? [];
  });
  return { contact: readContact(form, "contact"), otherContacts: others.flat() };
}

function Contact({ path, contact }: { path: string; contact: BlockContact | null | undefined }) {
  const t = useTranslations();
  const hasMore = [...MORE_FIELDS, "phoneKind" as const, "emailKind" as const].some(
    (field) => contact?.[field],
  );
  const optionsOf = (kinds: typeof PHONE_KINDS | typeof EMAIL_KINDS) => [
    { value: "", label: t("blockContact.unstated") },
    ...kinds.map((value) => ({ value, label: t(`blockContact.${value}`) })),
  ];
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      <Input name={`${path}.name`} label={t("blocks.name")} defaultValue={contact?.name} />
      <Input name={`${path}.company`} label={t("blocks.company")} defaultValue={contact?.company} />
      <Input name={`${path}.email`} label={t("blocks.email")} type="email" defaultValue={contact?.email} />
      <Input name={`${path}.phone`} label={t("blocks.phone")} type="tel" defaultValue={contact?.phone} />
      <div className="col-span-full">
        <Input name={`${path}.address`} label={t("blocks.address")} defaultValue={contact?.address} />
      </div>
      <div className="col-span-full">
        <Folded title={t("blockContact.more")} open={hasMore}>
          <div className="grid grid-cols-2 items-end gap-3 sm:grid-cols-4">
            {MORE_FIELDS.map((field) => (
              <Input
                key={field}
                name={`${path}.${field}`}
                label={t(`blockContact.${field}`)}
                defaultValue={contact?.[field]}
              />
            ))}
            <Select
              name={`${path}.phoneKind`}
              label={t("blockContact.phoneKind")}
              options={optionsOf(PHONE_KINDS)}
              defaultValue={contact?.phoneKind ?? ""}
            />
            <Select
              name={`${path}.emailKind`}
              label={t("blockContact.emailKind")}
              options={optionsOf(EMAIL_KINDS)}
              defaultValue={contact?.emailKind ?? ""}
            />
          </div>
        </Folded>
      </div>
    </div>
  );
}

export function ContactFields({ block }: { block: Block | undefined }) {
  const t = useTranslations();
  const [asked, setAsked] = useState(0);
  const others = Math.max(asked, block?.otherContacts.length ?? 0);
  const paths = Array.from({ length: others }, (_, index) => otherAt(index));
  return (
    <>
      <Fieldset legend={t("blocks.contact")}>
        <Contact path="contact" contact={block?.contact} />
      </Fieldset>
      {paths.map((path, index) => (
        <Fieldset
          key={path}
          legend={t("blocks.otherContact", { number: index + 2 })}
          help={t("blocks.otherContactHelp")}
        >
          <Contact path={path} contact={block?.otherContacts[index]} />
        </Fieldset>
      ))}
      {others < MAX_OTHER_CONTACTS && (
        <Button size="sm" icon={Plus} className="self-start" onClick={() => setAsked(others + 1)}>
          {t("blocks.addContact")}
        </Button>
      )}
    </>
  );
}
