import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { AmountInput, WholeInput } from "@/components/number-inputs";
import { type Block, blockPath } from "@/components/status/block";
import { sameValue } from "@/domain/fields";
import { addDays, type Night } from "@/domain/night";
import { OPEN_STATUSES } from "@/domain/selling/block";
import { formatRange, typedNumber } from "../format";
import { useProperty } from "../property";
import { faultsOf, useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { liveOptions } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, Select, Textarea } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { ChangedMeanwhile, useDraft } from "../ui/meanwhile";
import { toast } from "../ui/toast";
import { useLeaveFor } from "../use-leave-for";
import { useOneWrite } from "../use-one-write";
import { useSave } from "../use-save";
import { ContactFields, readContacts } from "./contact-fields";
import {
  ArrangementFields,
  hasTerms,
  LineTermFields,
  readArrangements,
  readLineTerms,
  type TypedTerms,
  typedTerms,
} from "./term-fields";

interface Line extends TypedTerms {
  key: number;
  roomType: string;
  from: string;
  to: string;
  rooms: string;
  price: string;
}

/** The nights still to come, with equal neighbours joined. */
function linesOf({ nights }: Block, today: Night): Line[] {
  const lines: Line[] = [];
  for (const { roomType, night, ...values } of nights.filter(
    ({ night, rooms }) => night >= today && rooms > 0,
  )) {
    const last = lines.at(-1);
    const typed = {
      roomType,
      rooms: String(values.rooms),
      price: typedNumber(values.price),
      ...typedTerms(values),
    };
    if (last && addDays(last.to, 1) === night && sameValue(last, { ...last, ...typed })) last.to = night;
    else lines.push({ key: lines.length, from: night, to: night, ...typed });
  }
  return lines;
}

export function BlockDialog({ block, onClose }: { block?: Block; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog, today, href } = useProperty();
  const [trpc, leaveFor] = [useTRPC(), useLeaveFor()];
  const create = useSave(trpc.blocks.create.mutationOptions(useOneWrite()));
  const update = useSave(trpc.blocks.update.mutationOptions());
  const roomTypes = liveOptions(catalog.roomTypes);
  const saved = block ? linesOf(block, today) : [];
  const blank = {
    key: 0,
    roomType: roomTypes[0]?.value ?? "",
    from: "",
    to: "",
    rooms: "",
    price: "",
    ...typedTerms({}),
  };
  const [lines, setLines, isEdited] = useDraft(saved.length ? saved : [blank]);
  const describe = ({ roomType, rooms, price, ...range }: Line) =>
    t(price ? "blocks.pricedLine" : "blocks.plainLine", {
      rooms,
      price,
      name: roomTypes.find(({ value }) => value === roomType)?.label ?? roomType,
      dates: formatRange(range),
    });
  const [lacking, setLacking] = useState(false);
  const [wantsTerms, setWantsTerms] = useState(false);
  const showsTerms = wantsTerms || (block !== undefined && hasTerms(block));

  async function submit(form: FormValues, version?: string) {
    const { text } = form;
    const terms = {
      property,
      name: text("name"),
      status: form.choice("status", OPEN_STATUSES),
      cutOff: text("cutOff") || null,
      ...readContacts(form),
      arrangements: readArrangements(form),
      description: text("description"),
      pickUpElsewhere: form.flag("pickUpElsewhere"),
      overbook: form.flag("overbook"),
      rooms: lines.map(({ roomType, from, to }, index) => ({
        roomType,
        from,
        to,
        rooms: form.whole(`rooms[${index}].rooms`) ?? 0,
        price: form.amount(`rooms[${index}].price`, catalog.property.currency),
        ...readLineTerms(form, `rooms[${index}]`, catalog.property.currency),
      })),
    };
    const { name, code } = await (block
      ? update({ ...terms, block: block.code, version })
      : create({ ...terms, code: text("code") })
    ).catch((error) => {
      if (faultsOf(error).some(({ code }) => code === "block.tooFewFree")) setLacking(true);
      throw error;
    });
    toast(t("ui.savedNamed", { name }));
    return block ? onClose() : leaveFor(href(blockPath(code)));
  }

  function addLine() {
    const key = Math.max(...lines.map((line) => line.key)) + 1;
    const unused = roomTypes.find(({ value }) => lines.every(({ roomType }) => roomType !== value));
    setLines([
      ...lines,
      ...lines.slice(-1).map((last) => ({
        ...last,
        key,
        roomType: unused?.value ?? last.roomType,
        rooms: "",
        price: "",
        ...typedTerms({}),
      })),
    ]);
  }

  return (
    <Dialog
      size="lg"
      title={block ? t("blocks.changeTitle", { name: block.name }) : t("blocks.newGroupBlock")}
      onClose={onClose}
    >
      <Form version={block?.version} onSubmit={submit}>
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-[2fr_1fr_7rem_9rem]">
          <Input required name="name" label={t("blocks.group")} defaultValue={block?.name} />
          <Input
            required
            name="code"
            label={t("blocks.code")}
            disabled={block !== undefined}
            defaultValue={block?.code}
          />
          <Select
            name="status"
            label={t("blocks.status")}
            options={(["definite", "tentative"] as const).map((value) => ({
              value,
              label: t(`blocks.status-${value}`),
            }))}
            defaultValue={block?.status}
          />
          <Input
            type="date"
            name="cutOff"
            label={t("blocks.cutOff")}
            help={t("blocks.cutOffHelp")}
            defaultValue={block?.cutOff ?? ""}
          />
        </div>
        <Fieldset legend={t("blocks.roomsToHold")} help={t("blocks.roomsHelp")}>
          <ChangedMeanwhile lines={saved.map(describe)} onDiscard={isEdited && (() => setLines(undefined))} />
          {lines.map((line, index) => {
            const bind = (field: Exclude<keyof Line, "key">) => ({
              name: `rooms[${index}].${field}`,
              value: line[field],
              onChange: ({ target }: { target: { value: string } }) =>
                setLines(lines.map((other) => (other === line ? { ...line, [field]: target.value } : other))),
            });
            return (
              <fieldset
                key={line.key}
                aria-label={t("blocks.line", { number: index + 1 })}
                className="grid grid-cols-2 items-start gap-2 sm:grid-cols-[1fr_9rem_9rem_4.5rem_7rem_auto]"
              >
                <Select
                  label={t("blocks.roomType")}
                  className="max-sm:col-span-2"
                  options={roomTypes}
                  {...bind("roomType")}
                />
                <Input required type="date" label={t("blocks.firstNight")} min={today} {...bind("from")} />
                <Input
                  required
                  type="date"
                  label={t("blocks.lastNight")}
                  min={line.from || today}
                  {...bind("to")}
                />
                <WholeInput required label={t("blocks.rooms")} {...bind("rooms")} />
                <AmountInput label={t("blocks.nightlyPrice")} {...bind("price")} />
                <IconButton
                  icon={Trash2}
                  label={t("blocks.removeLine", { number: index + 1 })}
                  className="max-sm:disabled:hidden sm:mt-6"
                  disabled={lines.length === 1}
                  onClick={() => setLines(lines.toSpliced(index, 1))}
                />
                {showsTerms && <LineTermFields bind={bind} />}
              </fieldset>
            );
          })}
          <div className="flex flex-wrap gap-2">
            <Button size="sm" icon={Plus} onClick={addLine}>
              {t("blocks.addRooms")}
            </Button>
            {!showsTerms && (
              <Button size="sm" icon={Plus} onClick={() => setWantsTerms(true)}>
                {t("blocks.addTerms")}
              </Button>
            )}
          </div>
        </Fieldset>
        {showsTerms && <ArrangementFields saved={block?.arrangements} />}
        <ContactFields block={block} />
        <Textarea
          name="description"
          label={t("blocks.description")}
          rows={2}
          defaultValue={block?.description}
        />
        <Checkbox
          name="pickUpElsewhere"
          label={t("blocks.pickUpElsewhere")}
          help={t("blocks.pickUpElsewhereHelp")}
          defaultChecked={block?.pickUpElsewhere}
        />
        {lacking && (
          <Checkbox name="overbook" label={t("blocks.holdRoomsAnyway")} help={t("blocks.overbookHelp")} />
        )}
        <DialogSubmit>{t("blocks.saveBlock")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
