import { ImagePlus, Images } from "lucide-react";
import { useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { MAX_PHOTO_MEGABYTES } from "@/domain/content/photo";
import { type Message, msg } from "@/domain/message";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { messageOf, useTRPC } from "../trpc";
import { base64Of } from "../ui/base64";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { useSave } from "../use-save";
import { PhotoCard } from "./photo-card";
import type { Photo } from "./use-content";

/** Those of a room type or a rate plan, or with neither of the property. */
export function Photos({ photos, ...subject }: { photos: Photo[]; roomType?: string; ratePlan?: string }) {
  const [t, say] = [useTranslations(), useSay()];
  const { code: property, can } = useProperty();
  const add = useSave(useTRPC().content.addPhoto.mutationOptions());
  const input = useRef<HTMLInputElement>(null);
  const [progress, setProgress] = useState<{ number: number; count: number } | null>(null);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const editable = can("administer");

  /** Gives why it was not added, if it was not. */
  async function addOne(file: File): Promise<Message | null> {
    if (file.size > MAX_PHOTO_MEGABYTES * 2 ** 20)
      return msg("content.tooManyBytes", { most: MAX_PHOTO_MEGABYTES });
    const { added } = await add({ property, ...subject, file: await base64Of(file) });
    return added ? null : msg("describing.alreadyHere");
  }

  /** One after another, which keeps their order. One that is refused does not stop the rest. */
  async function addAll(files: File[]) {
    if (progress || !editable) return;
    setLeftOut([]);
    for (const [index, file] of files.entries()) {
      setProgress({ number: index + 1, count: files.length });
      const why = await addOne(file).catch(messageOf);
      if (why)
        setLeftOut((lines) => [...lines, t("describing.notAdded", { name: file.name, why: say(why) })]);
    }
    setProgress(null);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button inside does the same by keyboard.
    <div
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        void addAll([...event.dataTransfer.files]);
      }}
    >
      <Section
        title={t("describing.photos")}
        description={editable && photos.length > 0 && t("describing.photosHelp")}
        actions={
          editable && (
            <Button icon={ImagePlus} busy={progress !== null} onClick={() => input.current?.click()}>
              {progress ? t("describing.adding", progress) : t("describing.addPhotos")}
            </Button>
          )
        }
      >
        <input
          ref={input}
          type="file"
          hidden
          multiple
          accept="image/jpeg,image/png,image/webp,image/avif"
          onChange={({ target }) => {
            void addAll([...(target.files ?? [])]);
            target.value = "";
          }}
        />
        {leftOut.length > 0 && (
          <Notice tone="bad">
            <p className="whitespace-pre-line">{leftOut.join("\n")}</p>
          </Notice>
        )}
        {photos.length === 0 ? (
          <EmptyState icon={Images} title={t("describing.noPhotos")}>
            {editable && t("describing.dropPhotos", { most: MAX_PHOTO_MEGABYTES })}
          </EmptyState>
        ) : (
          <ul className="grid grid-cols-[repeat(auto-fill,minmax(12rem,1fr))] gap-3">
            {photos.map((photo, position) => (
              <PhotoCard
                key={photo.id}
                photo={photo}
                position={position}
                isLast={position === photos.length - 1}
              />
            ))}
          </ul>
        )}
      </Section>
    </div>
  );
}
