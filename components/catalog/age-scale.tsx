import { Slider } from "@base-ui/react/slider";
import clsx from "clsx";
import { range } from "es-toolkit";
import { Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { type AgeBucket, MAX_CHILD_AGE } from "@/domain/catalog";
import { IconButton } from "../ui/button";
import { Input, Select } from "../ui/field";

const AGES = range(MAX_CHILD_AGE + 1);
export const AGE_OPTIONS = AGES.map((age) => ({ value: String(age), label: String(age) }));

const ROW =
  "grid grid-cols-[1fr_4.25rem_4.25rem_2rem] items-start gap-2 md:grid-cols-[10rem_4.25rem_4.25rem_2rem_1fr]";
const SCALE = "max-md:col-span-4";

/** Every age in a box, marked where it is not allowed, in no bucket or in two. The notices say the same in words. */
export function AgeScale({ buckets, minChildAge }: { buckets: AgeBucket[]; minChildAge: number }) {
  const t = useTranslations();
  function lookOf(age: number) {
    const count = buckets.filter(({ minAge, maxAge }) => minAge <= age && age <= maxAge).length;
    if (count > 1) return "border-bad bg-bad-soft font-bold text-bad";
    if (age < minChildAge) return "border-transparent text-muted line-through";
    return count === 0 ? "border-warn border-dashed bg-warn-soft text-warn" : "border-transparent bg-hover";
  }
  return (
    <div aria-hidden className={clsx(ROW, "font-medium")}>
      <span className="self-end">{t("childPolicy.ageBucket")}</span>
      <span className="self-end">{t("childPolicy.from")}</span>
      <span className="col-span-2 self-end">{t("childPolicy.upTo")}</span>
      <div className={clsx(SCALE, "flex max-md:order-first")}>
        {AGES.map((age) => (
          <span
            key={age}
            className={clsx(
              "mx-px min-w-0 flex-1 rounded border py-1 text-center text-[0.625rem] sm:text-xs",
              lookOf(age),
            )}
          >
            {age}
          </span>
        ))}
      </div>
    </div>
  );
}

type RowProps = {
  index: number;
  bucket: AgeBucket;
  disabled: boolean;
  onChange(part: Partial<AgeBucket>): void;
  onRemove(): void;
};

export function BucketRow({
  index,
  bucket: { code, minAge, maxAge },
  disabled,
  onChange,
  onRemove,
}: RowProps) {
  const t = useTranslations();
  const name = code || t("childPolicy.unnamedBucket", { number: index + 1 });
  return (
    <fieldset aria-label={t("childPolicy.bucket", { number: index + 1 })} className={clsx(ROW, "min-w-0")}>
      <Input
        hideLabel
        label={t("childPolicy.name")}
        name={`buckets[${index}].code`}
        placeholder={t("childPolicy.suchAsInfant")}
        required
        autoFocus={code === ""}
        value={code}
        // The name is also the code that imports and the API use.
        onChange={({ target }) => onChange({ code: target.value.replaceAll(" ", "-") })}
      />
      <Select
        hideLabel
        label={t("childPolicy.fromAge")}
        options={AGE_OPTIONS}
        value={minAge}
        onChange={({ target }) =>
          onChange({ minAge: Number(target.value), maxAge: Math.max(maxAge, Number(target.value)) })
        }
      />
      <Select
        hideLabel
        label={t("childPolicy.maxAge")}
        options={AGE_OPTIONS.slice(minAge)}
        value={maxAge}
        onChange={({ target }) => onChange({ maxAge: Number(target.value) })}
      />
      <IconButton
        icon={Trash2}
        label={t("ui.removeNamed", { name })}
        className="max-w-8"
        onClick={onRemove}
      />
      <Slider.Root
        className={SCALE}
        max={MAX_CHILD_AGE}
        disabled={disabled}
        value={[minAge, maxAge]}
        onValueChange={([from = minAge, to = maxAge]) => onChange({ minAge: from, maxAge: to })}
      >
        {/* Half a box in from each side, so that a thumb sits under its age. */}
        <Slider.Control className="mx-[calc(100%/36)] flex h-8 touch-none items-center">
          <Slider.Track className="h-1.5 w-full rounded bg-hover">
            <Slider.Indicator className="rounded bg-accent" />
            {(["childPolicy.youngestAge", "childPolicy.oldestAge"] as const).map((end, thumb) => (
              <Slider.Thumb
                key={end}
                index={thumb}
                aria-label={t(end, { name })}
                className="size-4 cursor-grab rounded-full border-2 border-accent bg-surface outline-accent outline-offset-1 has-focus-visible:outline-2"
              />
            ))}
          </Slider.Track>
        </Slider.Control>
      </Slider.Root>
    </fieldset>
  );
}
