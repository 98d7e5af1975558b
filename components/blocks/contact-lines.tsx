import { useTranslations } from "use-intl";
import type { BlockContact } from "@/domain/selling/block";

const spaced = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" ");

/** A block's contact, with only what is known of them. */
export function ContactLines({ contact }: { contact: BlockContact }) {
  const t = useTranslations();
  const { name, title, middleName, company, companyCode, companyCodeContext, address } = contact;
  const marked = (value: string | undefined, kind: BlockContact["phoneKind" | "emailKind"] | "fax") =>
    value && (kind ? t("blockContact.marked", { value, kind: t(`blockContact.${kind}`) }) : value);
  const [given, ...rest] = name.split(" ");
  return [
    spaced(title, given, middleName, ...rest),
    company,
    companyCode && spaced(companyCodeContext, companyCode),
    marked(contact.email, contact.emailKind),
    marked(contact.phone, contact.phoneKind),
    marked(contact.mobile, "mobile"),
    marked(contact.fax, "fax"),
    address,
  ]
    .filter(Boolean)
    .join(", ");
}
