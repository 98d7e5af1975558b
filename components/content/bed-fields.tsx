import { Plus, Ruler, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { Bed } from "@/domain/content/content";
import { BED_KINDS, type BedKind } from "@/domain/content/vocabulary";
import { WholeInput } from "../number-inputs";
import { Button, IconButton } from "../ui/button";
import { Select } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { ChangedMeanwhile, useDraft } from "../ui/meanwhile";

const SIDES = ["widthCm", "lengthCm"] as const;

export function readBeds(form: FormValues): Bed[] {
  return form.all("bed").map((_, index) => {
    const count = `beds[${index}].count`;
    return {
      kind: form.choice(`beds[${index}].kind`, BED_KINDS),
      count: form.needed(count, form.whole(count)),
      widthCm: form.whole(`beds[${index}].widthCm`) ?? undefined,
      lengthCm: form.whole(`beds[${index}].lengthCm`) ?? undefined,
    };
  });
}

export function BedFields({ saved }: { saved: Bed[] }) {
  const t = useTranslations();
  const [rows, setRows, isEdited] = useDraft(
    saved.map(({ kind, count, widthCm, lengthCm }, key) => ({
      key,
      kind,
      count: String(count),
      widthCm: String(widthCm ?? ""),
      lengthCm: String(lengthCm ?? ""),
    })),
  );
  const [asksSizes, setAsksSizes] = useState(false);
  const showsSizes = asksSizes || saved.some(({ widthCm, lengthCm }) => widthCm ?? lengthCm);
  const unused = BED_KINDS.filter((kind) => !rows.some((row) => row.kind === kind));
  const next = unused.includes("double") ? "double" : unused[0];
  const nameOf = (kind: BedKind) => t(`amenity.bed-${kind}`);
  const lineOf = ({ kind, count, widthCm, lengthCm }: Bed) =>
    [t("describing.bedLine", { count, kind: nameOf(kind) }), widthCm, lengthCm].filter(Boolean).join(" · ");
  const add = (kind: BedKind) =>
    setRows([
      ...rows,
      { key: Math.max(-1, ...rows.map(({ key }) => key)) + 1, kind, count: "1", widthCm: "", lengthCm: "" },
    ]);
  return (
    <Fieldset legend={t("describing.beds")}>
      <ChangedMeanwhile lines={saved.map(lineOf)} onDiscard={isEdited && (() => setRows(undefined))} />
      {rows.map((row, index) => (
        <div key={row.key} className="flex flex-wrap items-start gap-2">
          <input type="hidden" name="bed" />
          <WholeInput
            name={`beds[${index}].count`}
            label={t("describing.bedCount")}
            hideLabel
            className="w-16"
            unit="×"
            value={row.count}
            onChange={({ target }) => setRows(rows.with(index, { ...row, count: target.value }))}
          />
          <Select
            name={`beds[${index}].kind`}
            label={t("describing.bedKind")}
            hideLabel
            className="w-44"
            options={BED_KINDS.filter((kind) => kind === row.kind || unused.includes(kind)).map((value) => ({
              value,
              label: nameOf(value),
            }))}
            value={row.kind}
            onChange={({ target }) => setRows(rows.with(index, { ...row, kind: target.value as BedKind }))}
          />
          {showsSizes && (
            <div className="flex gap-2 max-sm:order-last max-sm:mb-2">
              {SIDES.map((side) => (
                <WholeInput
                  key={side}
                  name={`beds[${index}].${side}`}
                  label={t(`describing.${side}`)}
                  hideLabel
                  placeholder={t(`describing.${side}`)}
                  className="w-28"
                  unit={t("describing.centimetres")}
                  value={row[side]}
                  onChange={({ target }) => setRows(rows.with(index, { ...row, [side]: target.value }))}
                />
              ))}
            </div>
          )}
          <IconButton
            icon={Trash2}
            label={t("describing.removeBed", { number: index + 1 })}
            onClick={() => setRows(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div className="flex flex-wrap gap-2">
        {next && (
          <Button size="sm" icon={Plus} onClick={() => add(next)}>
            {t("describing.addBed")}
          </Button>
        )}
        {rows.length > 0 && !showsSizes && (
          <Button size="sm" icon={Ruler} onClick={() => setAsksSizes(true)}>
            {t("describing.addBedSizes")}
          </Button>
        )}
      </div>
    </Fieldset>
  );
}
