import { ImagePlus, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { MAX_PHOTO_MEGABYTES } from "@/domain/content/photo";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { base64Of } from "../ui/base64";
import { Button } from "../ui/button";
import { Section } from "../ui/page";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import type { PageSettings } from "./with-settings";

export function Logo({ logo }: Pick<PageSettings, "logo">) {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const { bookingPage } = useTRPC();
  const set = useSave(bookingPage.setLogo.mutationOptions());
  const remove = useSave(bookingPage.deleteLogo.mutationOptions());
  const input = useRef<HTMLInputElement>(null);
  const [busy, setBusy] = useState(false);

  async function upload(file: File) {
    if (file.size > MAX_PHOTO_MEGABYTES * 2 ** 20)
      throw new Refusal(msg("content.tooManyBytes", { most: MAX_PHOTO_MEGABYTES }));
    setBusy(true);
    await set({ property, file: await base64Of(file) });
  }

  const actions = can("administer") && (
    <>
      {logo && (
        <ActionButton icon={Trash2} action={() => remove({ property })}>
          {t("ownPage.removeLogo")}
        </ActionButton>
      )}
      <Button icon={ImagePlus} busy={busy} onClick={() => input.current?.click()}>
        {t("ownPage.chooseLogo")}
      </Button>
    </>
  );
  return (
    <Section title={t("ownPage.logo")} description={t("ownPage.logoHelp")} actions={actions}>
      <input
        ref={input}
        type="file"
        hidden
        accept="image/jpeg,image/png,image/webp,image/avif"
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file)
            upload(file)
              .catch(toastError)
              .finally(() => setBusy(false));
          target.value = "";
        }}
      />
      {logo && (
        // biome-ignore lint/performance/noImgElement: it is stored at the size that it is shown in.
        <img
          src={logo.path}
          alt={t("ownPage.yourLogo")}
          className="max-h-16 max-w-full self-start rounded-md border bg-white p-2"
        />
      )}
    </Section>
  );
}
