"use client";

import { Mail } from "lucide-react";
import { useProperty } from "../property";
import { ButtonLink } from "../ui/button";
import { Page, PageHeader } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { useProblems } from "./problem";
import { ProblemList } from "./problem-list";
import { useQuietState } from "./use-quiet-state";

export function Problems() {
  const { href } = useProperty();
  const quiet = useQuietState();
  return (
    <Page>
      <PageHeader
        title="Problems"
        description="Each closes by itself when its cause is gone."
        actions={
          <ButtonLink icon={Mail} href={href("/settings/email")}>
            E-mail me
          </ButtonLink>
        }
      />
      <Loaded query={useProblems()} what="the problems">
        {({ items }) =>
          items.length > 0 ? (
            <ProblemList problems={items} />
          ) : (
            <EmptyState icon={quiet.icon} title={quiet.text}>
              Overbookings, refused updates, silent channels and prices that run out appear here.
            </EmptyState>
          )
        }
      </Loaded>
    </Page>
  );
}
