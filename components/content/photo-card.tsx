import { ArrowLeft, ArrowRight, Pencil, Star, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { inLanguage } from "@/domain/content/texts";
import { pageLanguage } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { Picture } from "./picture";
import { readTexts, TextFields } from "./text-fields";
import type { Photo } from "./use-content";

export function PhotoCard({ photo, position, isLast }: { photo: Photo; position: number; isLast: boolean }) {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const [trpc, confirm] = [useTRPC(), useConfirm()];
  const update = useSave(trpc.content.updatePhoto.mutationOptions());
  const remove = useSave(trpc.content.deletePhoto.mutationOptions());
  const [captioning, setCaptioning] = useState(false);
  const [number, which] = [position + 1, { property, photo: photo.id }];
  const name = t("describing.photoNumber", { number });
  const caption = inLanguage(photo.captions, pageLanguage())?.text;
  const preview = <Picture photo={photo} size="medium" alt="" className="mx-auto max-h-56 rounded-md" />;

  const moves = [
    { icon: Star, label: t("describing.makeMain", { number }), to: 0, disabled: position === 0 },
    {
      icon: ArrowLeft,
      label: t("describing.moveEarlier", { number }),
      to: position - 1,
      disabled: position === 0,
    },
    { icon: ArrowRight, label: t("describing.moveLater", { number }), to: position + 1, disabled: isLast },
  ];

  async function saveCaptions(form: FormValues, version?: string) {
    await update({ ...which, version, captions: readTexts(form, "captions") });
    setCaptioning(false);
  }

  async function askToDelete() {
    const agreed = await confirm({
      title: t("describing.deleteQuestion"),
      description: t("describing.deleteEffect"),
      details: preview,
      action: t("describing.delete"),
      danger: true,
    });
    if (agreed) await remove(which).catch(toastError);
  }

  return (
    <li className="relative overflow-hidden rounded-lg border bg-surface">
      <Picture
        photo={photo}
        size="small"
        alt={caption ?? name}
        className="aspect-3/2 w-full bg-subtle object-cover"
      />
      {position === 0 && (
        <span className="absolute top-2 left-2 flex rounded bg-surface">
          <Badge>{t("describing.mainPhoto")}</Badge>
        </span>
      )}
      <p dir="auto" className="truncate px-2 py-1.5 text-muted text-xs">
        {caption ?? t("describing.noCaption")}
      </p>
      {can("administer") && (
        <div className="flex flex-wrap justify-between px-1 pb-1">
          {moves.map(({ to, ...button }) => (
            <IconButton
              key={button.icon.displayName}
              size="sm"
              {...button}
              onClick={() => update({ ...which, position: to }).catch(toastError)}
            />
          ))}
          <IconButton
            size="sm"
            icon={Pencil}
            label={t("describing.captionPhoto", { number })}
            onClick={() => setCaptioning(true)}
          />
          <IconButton
            size="sm"
            icon={Trash2}
            label={t("describing.deletePhoto", { number })}
            onClick={askToDelete}
          />
        </div>
      )}
      {captioning && (
        <Dialog title={name} onClose={() => setCaptioning(false)}>
          <Form version={photo.version} onSubmit={saveCaptions}>
            {preview}
            <TextFields name="captions" saved={photo.captions} />
            <DialogSubmit>{t("describing.saveCaption")}</DialogSubmit>
          </Form>
        </Dialog>
      )}
    </li>
  );
}
