import { difference } from "es-toolkit";
import { type ReactNode, useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { type Catalog, findRatePlan, findRoomType } from "@/domain/catalog";
import type { ChangedField } from "@/domain/edits/changed-fields";
import { readFieldValue } from "@/domain/edits/field-value";
import type { Message } from "@/domain/message";
import { msg } from "@/domain/message";
import { MEND_NAMES, type MendName } from "@/domain/set-up-change/mend-names";
import type { RouterOutputs } from "@/server/routers/app-router";
import { ChangePreview } from "../calendar/bulk/change-preview";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { faultsOf, messageOf } from "../trpc";
import { Dialog, DialogActions } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { Notice } from "../ui/notice";
import { isUnanswered } from "../write-link";

export type SetUpPreview = NonNullable<RouterOutputs["catalog"]["updateRoomRate"]["preview"]>;

/** A change to the set-up with one choice of mends. */
export interface Proposal {
  preview: SetUpPreview;
  details: ReactNode;
  apply(): Promise<unknown>;
}

interface Props {
  first: Proposal;
  propose(mends: MendName[]): Promise<Proposal>;
  onAnswer(saved: boolean): void;
  /** The form beneath shows it, beside what was typed. */
  onRefusal(error: unknown): void;
}

/** The preview comes as REST gives it, and the calendar's table takes ids and minor units. */
function inCalendarTerms({ changed }: SetUpPreview, catalog: Catalog): ChangedField[] {
  const { currency } = catalog.property;
  return changed.map(({ field, runs, ...codes }) => {
    const roomType = findRoomType(catalog, codes.roomType);
    const ratePlan = codes.ratePlan && findRatePlan(catalog, codes.ratePlan);
    const roomRate = catalog.roomRates.find(
      (rate) => rate.roomType === roomType && rate.ratePlan === ratePlan,
    );
    return {
      roomTypeId: roomType.id,
      roomRateId: roomRate?.id ?? null,
      name: ratePlan && !roomRate ? `${roomType.name}, ${ratePlan.name}` : undefined,
      field,
      runs: runs.map(({ before, after, ...range }) => ({
        ...range,
        before: readFieldValue(before, currency),
        after: readFieldValue(after, currency),
      })),
    };
  });
}

/** What a change to the set-up does to prices and counts, with its mends to untick. */
export function ConfirmSetUp({ first, propose, onAnswer, onRefusal }: Props) {
  const t = useTranslations();
  const say = useSay();
  const { catalog } = useProperty();
  const [declined, setDeclined] = useState<MendName[]>([]);
  const [shown, setShown] = useState({ proposal: first, declined });
  const [notice, setNotice] = useState<Message>();
  const latest = useRef(declined);
  const { preview, details, apply } = shown.proposal;

  async function show(without: MendName[], why?: Message) {
    latest.current = without;
    setDeclined(without);
    try {
      const proposal = await propose(difference(MEND_NAMES, without));
      if (latest.current !== without) return;
      setShown({ proposal, declined: without });
      setNotice(why);
    } catch (error) {
      if (latest.current !== without) return;
      setDeclined(shown.declined);
      setNotice(messageOf(error));
    }
  }

  async function submit() {
    try {
      await apply();
      onAnswer(true);
    } catch (error) {
      // The preview stays open, so that Save sends the very same request, which is applied only once.
      if (isUnanswered(error)) throw error;
      if (!faultsOf(error).some(({ code }) => code === "setUpChange.outdated")) return onRefusal(error);
      await show(declined, msg("setUpChange.previewedAgain"));
    }
  }

  return (
    <Dialog role="alertdialog" size="lg" title={t("setUpChange.title")} onClose={() => onAnswer(false)}>
      <Form onSubmit={submit}>
        <ChangePreview
          preview={{
            cells: preview.cells,
            changed: inCalendarTerms(preview, catalog),
            warnings: [],
            channels: [],
          }}
          newBuckets={preview.buckets}
          remarks={preview.warnings}
          whenEmpty={t("setUpChange.noCells")}
        >
          {notice && <Notice tone="bad">{say(notice)}</Notice>}
          {preview.mends.map(({ name, ...label }) => (
            <Checkbox
              key={name}
              label={say(label)}
              checked={!declined.includes(name)}
              onChange={({ target }) =>
                show(target.checked ? difference(declined, [name]) : [...declined, name])
              }
            />
          ))}
          {details}
        </ChangePreview>
        <FormFault />
        <DialogActions>
          <SubmitButton disabled={declined !== shown.declined}>
            {preview.warnings.length > 0 || details ? t("setUpChange.saveAnyway") : t("ui.save")}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
