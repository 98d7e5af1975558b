import { useTranslations } from "use-intl";
import type { RatePlan } from "@/domain/catalog";
import { mealsIn } from "@/domain/content/meals";
import { SERVINGS } from "@/domain/content/vocabulary";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Folded } from "../ui/folded";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { Photos } from "./photos";
import { readTexts, TextFields } from "./text-fields";
import { useContent } from "./use-content";
import { readWords, WordChoices } from "./word-choices";

export function PlanDescriptionDialog({
  plan: { code, name, mealPlan },
  onClose,
}: {
  plan: RatePlan;
  onClose(): void;
}) {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const save = useSave(useTRPC().content.updateRatePlan.mutationOptions());

  async function submit(form: FormValues, version?: string) {
    // What was said of a meal that the plan no longer includes is kept, in case it comes back.
    const servings = mealsIn(mealPlan).map((meal) => [`${meal}Served`, readWords(form, meal, SERVINGS)]);
    const descriptions = readTexts(form, "descriptions");
    await save({ property, ratePlan: code, version, descriptions, ...Object.fromEntries(servings) });
    toast(t("ui.savedNamed", { name }));
    onClose();
  }

  return (
    <Dialog
      title={t("describing.planDescription", { name })}
      description={t("describing.planHelp")}
      onClose={onClose}
    >
      <Loaded query={useContent()} what="loading.content">
        {({ ratePlans }) => {
          const saved = ratePlans.find(({ ratePlan }) => ratePlan === code);
          const photos = saved?.photos ?? [];
          return (
            <Form version={saved?.version} onSubmit={submit}>
              <TextFields name="descriptions" saved={saved?.descriptions ?? {}} />
              {mealsIn(mealPlan).map((meal) => (
                <WordChoices
                  key={meal}
                  name={meal}
                  legend={t(`describing.${meal}Served`)}
                  words={SERVINGS}
                  labelOf={(way) => t(`describing.served-${way}`)}
                  saved={saved?.[`${meal}Served`] ?? []}
                />
              ))}
              {(photos.length > 0 || can("administer")) && (
                <div className="border-t pt-3">
                  <Folded title={t("describing.planPhotos")} open={photos.length > 0}>
                    <Photos photos={photos} ratePlan={code} />
                  </Folded>
                </div>
              )}
              <DialogSubmit>{t("describing.saveDescription")}</DialogSubmit>
            </Form>
          );
        }}
      </Loaded>
    </Dialog>
  );
}
