import { Copy } from "lucide-react";
import { useTranslations } from "use-intl";
import { IconButton } from "./button";
import { Input } from "./field";
import { toast, toastError } from "./toast";

export function CopyField({ label, value }: { label: string; value: string }) {
  const t = useTranslations();
  const copy = () => navigator.clipboard.writeText(value).then(() => toast(t("ui.copied")), toastError);
  return (
    <div className="flex items-end gap-1">
      <Input
        readOnly
        label={label}
        value={value}
        className="flex-1"
        onFocus={({ target }) => target.select()}
      />
      {/* Plain HTTP has no clipboard; the field selects itself instead. */}
      {isSecureContext && <IconButton icon={Copy} label={t("ui.copyNamed", { label })} onClick={copy} />}
    </div>
  );
}
