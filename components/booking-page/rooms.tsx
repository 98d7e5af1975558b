"use client";

import { SlidersHorizontal } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "use-intl";
import type { RoomRate } from "@/domain/catalog";
import { ConnectionTerms } from "../channels/connection-terms";
import { codesOf, useMappings } from "../channels/mapping";
import { describeSalesTerms, readSalesTerms, SalesFields } from "../channels/sales-fields";
import { useProperty } from "../property";
import { IconButton } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox } from "../ui/field";
import { DialogSubmit, Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useEditing } from "../use-editing";

const maps = (rate: RoomRate) => (mapping: ReturnType<typeof codesOf>) =>
  mapping.roomType === rate.roomType.code && mapping.ratePlan === rate.ratePlan.code;

function RateTermsDialog({ rate, onClose }: { rate: RoomRate; onClose(): void }) {
  const t = useTranslations();
  const { currency } = useProperty().catalog.property;
  const { kept, replace, version } = useMappings();
  const mapping = kept.find(maps(rate));
  const path = `mappings[${kept.findIndex(maps(rate))}].`;

  async function submit(form: FormValues, version?: string) {
    const terms = readSalesTerms(form, path, currency);
    await replace(
      kept.map((one) => (one === mapping ? { ...one, ...terms } : one)),
      version,
    );
    toast(t("ui.savedNamed", { name: rate.name }));
    onClose();
  }

  return (
    <Dialog title={t("ownPage.editRate", { name: rate.name })} onClose={onClose}>
      <Form version={version} onSubmit={submit}>
        <SalesFields path={path} terms={mapping} scope="mapping" />
        <DialogSubmit>{t("salesTerms.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function BookingPageRooms() {
  const t = useTranslations();
  const { catalog, can, href } = useProperty();
  const { kept, replace, version } = useMappings();
  const rates = catalog.roomRates.filter(({ live }) => live);
  const editing = useEditing(rates, ({ id }) => id);
  const editable = can("administer");

  function newMapping(rate: RoomRate) {
    const codes = codesOf(rate);
    // A room's mappings share one count only if they share its code.
    const channelRoom =
      kept.find(({ roomType }) => roomType === codes.roomType)?.channelRoom ?? codes.roomType;
    return { ...codes, channelRoom, channelRate: codes.ratePlan };
  }

  async function submit({ flag }: FormValues, version?: string) {
    const isTicked = ({ id }: RoomRate) => flag(`roomRate${id}`);
    // A retired room rate has no tick. It keeps its mapping, in case it is restored.
    const staying = kept.filter((one) => rates.filter((rate) => maps(rate)(one)).every(isTicked));
    const added = rates.filter((rate) => isTicked(rate) && !kept.some(maps(rate))).map(newMapping);
    await replace([...staying, ...added], version);
    toast(t("ownPage.roomsSaved"));
  }

  function tick(rate: RoomRate) {
    const mapping = kept.find(maps(rate));
    return (
      <div key={rate.id} className="flex min-h-7 items-center gap-1">
        <Checkbox
          name={`roomRate${rate.id}`}
          label={rate.ratePlan.name}
          help={mapping && describeSalesTerms(mapping, catalog.property.currency, t).join(" · ")}
          defaultChecked={mapping !== undefined}
        />
        {mapping && editable && (
          <IconButton
            size="sm"
            icon={SlidersHorizontal}
            label={t("ownPage.editRate", { name: rate.name })}
            onClick={() => editing.open(rate)}
          />
        )}
      </div>
    );
  }

  return (
    <>
      <Section title={t("ownPage.rooms")} description={t("ownPage.roomsHelp")}>
        {rates.length === 0 ? (
          <Notice>
            {t.rich("ownPage.noRooms", {
              link: (text) => (
                <Link className="link" href={href("/rooms")}>
                  {text}
                </Link>
              ),
            })}
          </Notice>
        ) : (
          <Card>
            <Form version={version} onSubmit={submit}>
              <div className="grid gap-x-10 gap-y-4 sm:grid-cols-2 lg:grid-cols-3">
                {[...new Set(rates.map(({ roomType }) => roomType))].map((roomType) => (
                  <fieldset key={roomType.id} disabled={!editable} className="min-w-0">
                    <legend className="wrap-anywhere pb-1 font-medium">{roomType.name}</legend>
                    {rates.filter((rate) => rate.roomType === roomType).map(tick)}
                  </fieldset>
                ))}
              </div>
              <FormFault />
              {editable && <SubmitButton className="self-start">{t("ownPage.saveRooms")}</SubmitButton>}
            </Form>
          </Card>
        )}
      </Section>
      <ConnectionTerms />
      {editing.entry && <RateTermsDialog rate={editing.entry} onClose={editing.close} />}
    </>
  );
}
