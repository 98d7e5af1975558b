"use client";

import { Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import type { AgeBucket } from "@/domain/catalog";
import { listParam, msg } from "@/domain/message";
import { bucketFaults, bucketGaps, describeAges } from "@/domain/set-up/child-policy";
import type { RouterOutputs } from "@/server/routers/app-router";
import { Said, useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC, useTRPCClient } from "../trpc";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Checkbox, Select } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { ChangedMeanwhile } from "../ui/meanwhile";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { AGE_OPTIONS, AgeScale, BucketRow } from "./age-scale";
import { nameRoomRate } from "./wording";

type Policy = { childrenAllowed: boolean; minChildAge: number; buckets: (AgeBucket & { key: number })[] };

function AffectedPrices({ affected }: Pick<RouterOutputs["catalog"]["setChildPolicy"], "affected">) {
  const t = useTranslations();
  const { catalog } = useProperty();
  return affected.map(({ bucket, effect, roomRates }) => (
    <div key={bucket} className="mb-3">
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
  const client = useTRPCClient();
  const save = useSave(useTRPC().catalog.setChildPolicy.mutationOptions());
  const confirm = useConfirm();
  const [draft, setDraft] = useState<Policy>();
  const policy = draft ?? {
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
    change({ buckets: [...buckets, { ...ages, code: "", key }] });
  }

  async function submit(version: string | undefined) {
    const input = { property, version, ...policy, buckets: buckets.map(({ key: _, ...bucket }) => bucket) };
    const { affected } = await client.catalog.setChildPolicy.mutate({ ...input, dryRun: true });
    const question = {
      title: t("childPolicy.affectedTitle"),
      details: <AffectedPrices affected={affected} />,
      action: t("childPolicy.saveAnyway"),
      danger: affected.some(({ effect }) => effect === "removed"),
    };
    if (affected.length > 0 && !(await confirm(question))) return;
    await save(input);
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
      <Form version={versions.childPolicy} onSubmit={(_, version) => submit(version)}>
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
                <BucketRow
                  key={bucket.key}
                  index={index}
                  bucket={bucket}
                  disabled={!editable}
                  onChange={(part) => change({ buckets: buckets.with(index, { ...bucket, ...part }) })}
                  onRemove={() => change({ buckets: buckets.toSpliced(index, 1) })}
                />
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
    </Section>
  );
}
