import { useQuery } from "@tanstack/react-query";
import { uniqBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { siteKey } from "@/domain/reservations/sites";
import type { RouterOutputs } from "@/server/routers/app-router";
import { typedNumber } from "../format";
import { useProperty } from "../property";
import { saySite } from "../reservations/wording";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Loaded } from "../ui/states";
import { useSave } from "../use-save";
import type { Period } from "./use-asked";

/** It offers the sources that sold in the period, and any that already have a commission. */
export function CommissionsDialog({ period, onClose }: { period: Period; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const { reports } = useTRPC();
  const saved = useQuery(reports.commissions.queryOptions({ property }));
  const sold = useQuery(reports.performance.queryOptions({ property, ...period, groupBy: "source" }));
  const sources = sold.data?.groups.flatMap(({ key }) => key ?? []) ?? [];
  return (
    <Dialog title={t("reports.commissions")} onClose={onClose}>
      <Loaded query={saved} what="loading.commissions">
        {(list) => <CommissionsForm {...list} sources={sources} onSaved={onClose} />}
      </Loaded>
    </Dialog>
  );
}

type FormProps = RouterOutputs["reports"]["commissions"] & { sources: string[]; onSaved(): void };

function CommissionsForm({ commissions, connections, version, sources, onSaved }: FormProps) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const save = useSave(useTRPC().reports.setCommissions.mutationOptions());
  const named = commissions.flatMap(({ source }) => source ?? []);
  const fields = {
    sources: uniqBy([...named, ...sources], siteKey)
      .sort()
      .map((source) => ({
        name: `source-${siteKey(source)}`,
        label: saySite(source, t),
        seller: { source },
        percent: commissions.find((one) => one.source === source)?.percent,
      })),
    connections: connections.map(({ id, name }) => ({
      name: id,
      label: name,
      seller: { connection: id },
      percent: commissions.find(({ connection }) => connection === id)?.percent,
    })),
  };
  const kinds = (["sources", "connections"] as const).filter((kind) => fields[kind].length > 0);

  async function submit(form: FormValues, version?: string) {
    const typed = [...fields.sources, ...fields.connections].flatMap(({ name, seller }) => {
      const percent = form.percent(name);
      return percent === null ? [] : { ...seller, percent };
    });
    await save({ property, commissions: typed, version });
    onSaved();
  }

  return (
    <Form version={version} onSubmit={submit}>
      <p className="text-muted">{t(kinds.length > 0 ? "reports.commissionsHelp" : "reports.noSellers")}</p>
      {kinds.map((kind) => (
        <Fieldset key={kind} legend={t(kind === "sources" ? "reports.sources" : "reports.connections")}>
          <div className="grid grid-cols-2 gap-3">
            {fields[kind].map(({ name, label, percent }) => (
              <Input
                key={name}
                name={name}
                label={label}
                unit="%"
                inputMode="decimal"
                defaultValue={typedNumber(percent)}
              />
            ))}
          </div>
        </Fieldset>
      ))}
      <DialogSubmit>{t("ui.save")}</DialogSubmit>
    </Form>
  );
}
