import { useTranslations } from "use-intl";
import { CopyField } from "./copy-field";
import { Dialog, DialogActions } from "./dialog";

export interface Secret {
  title: string;
  description: string;
  /** By label. */
  values: Record<string, string>;
}

/** Hands over what is shown only once. */
export function SecretDialog({ values, ...dialog }: Secret & { onClose(): void }) {
  const t = useTranslations();
  return (
    <Dialog {...dialog}>
      <div className="flex flex-col gap-3">
        {Object.entries(values).map(([label, value]) => (
          <CopyField key={label} label={label} value={value} />
        ))}
      </div>
      <DialogActions cancel={t("ui.done")} />
    </Dialog>
  );
}
