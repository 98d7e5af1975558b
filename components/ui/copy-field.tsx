import { Copy } from "lucide-react";
import type { FocusEvent } from "react";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { IconButton } from "./button";
import { Input, Textarea } from "./field";
import { toast, toastError } from "./toast";

export function CopyField({ label, value }: { label: string; value: string }) {
  const t = useTranslations();
  const copy = () =>
    navigator.clipboard.writeText(value).then(
      () => toast(t("ui.copied")),
      () => toastError(new Refusal(msg("ui.notCopied"))),
    );
  const Field = value.includes("\n") ? Textarea : Input;
  return (
    <div className="flex items-end gap-1">
      <Field
        readOnly
        label={label}
        value={value}
        className="flex-1"
        onFocus={({ target }: FocusEvent<HTMLInputElement | HTMLTextAreaElement>) => target.select()}
      />
      {/* Plain HTTP has no clipboard; the field selects itself instead. */}
      {isSecureContext && <IconButton icon={Copy} label={t("ui.copyNamed", { label })} onClick={copy} />}
    </div>
  );
}
