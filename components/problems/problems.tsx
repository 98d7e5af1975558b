"use client";

import { BellRing } from "lucide-react";
import { useTranslations } from "use-intl";
import { useProblems } from "@/components/status/problem";
import { useQuietState } from "@/components/status/use-quiet-state";
import { useProperty } from "../property";
import { ButtonLink } from "../ui/button";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { ProblemList } from "./problem-list";

export function Problems() {
  const t = useTranslations();
  const { href } = useProperty();
  const quiet = useQuietState();
  return (
    <Page>
      <PageHeader
        title={t("problems.problems")}
        description={t("problems.description")}
        actions={
          <ButtonLink icon={BellRing} href={href("/settings/email")}>
            {t("titles.email")}
          </ButtonLink>
        }
      />
      <Loaded query={useProblems()} what="loading.problems">
        {({ items }) =>
          items.length > 0 ? (
            <ProblemList problems={items} />
          ) : (
            <EmptyState icon={quiet.icon} title={quiet.text}>
              {t("problems.emptyHelp")}
            </EmptyState>
          )
        }
      </Loaded>
    </Page>
  );
}
