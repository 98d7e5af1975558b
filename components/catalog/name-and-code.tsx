import { deburr } from "es-toolkit";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { codeFrom } from "@/domain/catalog";
import { Input } from "../ui/field";
import { useDraft } from "../ui/meanwhile";

type Props = {
  /** Of a thing that exists, whose code is then fixed. */
  existing?: { name: string; code: string } | undefined;
  /** Of a property, whose code is in web addresses, and is named for that. */
  isAddress?: boolean;
};

/** The code follows the name until someone types one. */
export function NameAndCode({ existing, isAddress }: Props) {
  const t = useTranslations();
  const [name, setName] = useDraft(existing?.name ?? "");
  const [code, setCode] = useState(existing?.code);
  // In a link, an accent would turn into percent signs.
  const suggested = isAddress ? codeFrom(deburr(name)).toLowerCase() : codeFrom(name).toUpperCase();
  return (
    <div className="grid gap-3 sm:grid-cols-[3fr_2fr]">
      <Input
        name="name"
        label={t("roomsAndRates.name")}
        required
        saved={existing?.name}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Input
        name="code"
        label={t(isAddress ? "propertyForm.code" : "roomsAndRates.code")}
        help={t(
          existing
            ? "roomsAndRates.codeFixed"
            : isAddress
              ? "propertyForm.newCodeHelp"
              : "roomsAndRates.codeHelp",
        )}
        required
        disabled={existing !== undefined}
        value={code ?? suggested}
        onChange={({ target }) => setCode(target.value)}
      />
    </div>
  );
}
