"use client";

import { Plus } from "lucide-react";
import Link from "next/link";
import { Fragment, useState } from "react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import type { AgeBucket } from "@/domain/catalog";
import { listParam, msg } from "@/domain/message";
import { bucketFaults, bucketGaps, describeAges } from "@/domain/set-up/child-policy";
import type { RouterOutputs } from "@/server/routers/app-router";
import { Said, useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Checkbox, Input, Select } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { ChangedMeanwhile } from "../ui/meanwhile";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { AGE_OPTIONS, AgeScale, BucketRow } from "./age-scale";
import { readChildPrice } from "./child-price-fields";
import { useSetUpChange } from "./use-set-up-change";
import { nameRoomRate } from "./wording";

type Policy = {
  childrenAllowed: boolean;
  minChildAge: number;
  buckets: (AgeBucket & { key: number; isNew?: boolean })[];
};

function AffectedPrices({ affected }: Pick<RouterOutputs["catalog"]["setChildPolicy"], "affected">) {
  const t = useTranslations();
  const { catalog } = useProperty();
  return affected.map(({ bucket, effect, roomRates }) => (
    <div key={bucket}>
      <p className="font-medium">
        {effect === "removed"
          ? t("childPolicy.pricesDeleted", { bucket })
          : t("childPolicy.pricesKept", { bucket })}
      </p>
      <ul className="list-disc pl-5 text-muted">
        {roomRates.map((rate) => (
          <li key={`${rate.roomType} ${rate.ratePlan}`}>
            {t(rate.hasDefault ? "childPolicy.affectedDefault" : "childPolicy.affectedNights", {
              name: nameRoomRate(catalog, rate),
              nights: rate.nights,
            })}
          </li>
        ))}
      </ul>
    </div>
  ));
}

export function ChildPolicy() {
  const say = useSay();
  const t = useTranslations();
  const { code: property, catalog, versions, href, can } = useProperty();
  const { save, question } = useSetUpChange(
    useSave(useTRPC().catalog.setChildPolicy.mutationOptions()),
    ({ affected }) => affected.length > 0 && <AffectedPrices affected={affected} />,
  );
  const [draft, setDraft] = useState<Policy>();
  const policy: Policy = draft ?? {
    childrenAllowed: catalog.property.childrenAllowed,
    minChildAge: catalog.property.minChildAge,
    buckets: catalog.buckets.map(({ code, minAge, maxAge }, key) => ({ code, minAge, maxAge, key })),
  };
  const savedLines = [
    catalog.property.childrenAllowed
      ? t("childPolicy.welcomeFrom", { age: catalog.property.minChildAge })
      : t("childPolicy.adultsOnly"),
    ...catalog.buckets.map((bucket) => `${bucket.code} ${describeAges(bucket)}`),
  ];
  const { childrenAllowed, minChildAge, buckets } = policy;
  const change = (part: Partial<Policy>) => setDraft({ ...policy, ...part });
  const editable = can("edit-rates");
  const faults = bucketFaults(
    buckets.map((bucket, index) => ({
      ...bucket,
      code: bucket.code || t("childPolicy.bucket", { number: index + 1 }),
    })),
  );
  const gaps = bucketGaps(buckets, minChildAge);
  const [firstGap] = gaps;

  function add(ages: Omit<AgeBucket, "code">) {
    const key = Math.max(-1, ...buckets.map((bucket) => bucket.key)) + 1;
    change({ buckets: [...buckets, { ...ages, code: "", key, isNew: true }] });
  }

  async function submit(form: FormValues, version?: string) {
    const priced = buckets.map(({ code, minAge, maxAge }, index) => ({
      code,
      minAge,
      maxAge,
      price: readChildPrice(form, `buckets[${index}].price`, catalog.property.currency),
    }));
    if (!(await save({ property, version, ...policy, buckets: priced }))) return;
    setDraft(undefined);
    toast(t("childPolicy.childPolicySaved"));
  }

  return (
    <Section
      title={t("childPolicy.children")}
      description={t.rich("childPolicy.description", {
        link: (text) => (
          <Link className="link" href={href("/rooms/defaults")}>
            {text}
          </Link>
        ),
      })}
    >
      <RoleNotice needs="edit-rates" />
      <Form version={versions.childPolicy} onSubmit={submit}>
        <ChangedMeanwhile lines={savedLines} onDiscard={draft && (() => setDraft(undefined))} />
        <fieldset disabled={!editable} className="flex min-w-0 flex-col gap-4">
          <Card className="flex flex-wrap items-center justify-between gap-4">
            <div role="radiogroup" aria-label={t("childPolicy.guests")} className="flex flex-col gap-2">
              {[true, false].map((allowed) => (
                <Checkbox
                  key={String(allowed)}
                  type="radio"
                  name="childrenAllowed"
                  label={allowed ? t("childPolicy.childrenAreWelcome") : t("childPolicy.adultsOnly")}
                  checked={childrenAllowed === allowed}
                  onChange={() => change({ childrenAllowed: allowed })}
                />
              ))}
            </div>
            {childrenAllowed && (
              <Select
                label={t("childPolicy.minimumAge")}
                className="w-32"
                options={AGE_OPTIONS}
                value={minChildAge}
                onChange={({ target }) => change({ minChildAge: Number(target.value) })}
              />
            )}
          </Card>
          {childrenAllowed && (
            <Card className="flex flex-col gap-3">
              <AgeScale buckets={buckets} minChildAge={minChildAge} />
              {buckets.map((bucket, index) => (
                <Fragment key={bucket.key}>
                  <BucketRow
                    index={index}
                    bucket={bucket}
                    disabled={!editable}
                    onChange={(part) => change({ buckets: buckets.with(index, { ...bucket, ...part }) })}
                    onRemove={() => change({ buckets: buckets.toSpliced(index, 1) })}
                  />
                  {bucket.isNew && (
                    <Input
                      name={`buckets[${index}].price`}
                      className="mb-2 max-w-sm"
                      label={t("childPolicy.newBucketPrice", { ages: describeAges(bucket) })}
                      help={t("childPolicy.newBucketPriceHelp")}
                    />
                  )}
                </Fragment>
              ))}
              {faults.map(say).map((fault) => (
                <Notice key={fault} tone="bad">
                  {fault}
                </Notice>
              ))}
              {firstGap && (
                <Notice tone="warn">
                  <Said
                    message={msg("childPolicy.gaps", { ages: listParam(gaps.map(describeAges), "and") })}
                  />
                </Notice>
              )}
              {editable && (
                <div className="flex items-center gap-3">
                  <Button icon={Plus} disabled={!firstGap} onClick={() => firstGap && add(firstGap)}>
                    {t("childPolicy.addBucket")}
                  </Button>
                  {!firstGap && <p className="text-muted">{t("childPolicy.noGap")}</p>}
                </div>
              )}
            </Card>
          )}
        </fieldset>
        <FormFault />
        {editable && (
          <div className="flex gap-2">
            <SubmitButton disabled={childrenAllowed && faults.length > 0}>
              {t("childPolicy.saveChildPolicy")}
            </SubmitButton>
            {draft && <Button onClick={() => setDraft(undefined)}>{t("childPolicy.discardChanges")}</Button>}
          </div>
        )}
      </Form>
      {question}
    </Section>
  );
}
