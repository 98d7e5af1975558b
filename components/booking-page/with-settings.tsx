import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Loaded } from "../ui/states";

export type PageSettings = RouterOutputs["bookingPage"]["get"];

export function WithSettings({ children }: { children(settings: PageSettings): ReactNode }) {
  const query = useQuery(useTRPC().bookingPage.get.queryOptions({ property: useProperty().code }));
  return (
    <Loaded query={query} what="loading.ownPage">
      {children}
    </Loaded>
  );
}
