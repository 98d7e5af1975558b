import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { accessRouter } from "./access";
import { calendarRouter } from "./calendar";
import { catalogRouter } from "./catalog";
import { connectionsRouter } from "./connections";
import { problemsRouter } from "./problems";
import { reservationsRouter } from "./reservations";
import { router } from "./trpc";

export const appRouter = router({
  access: accessRouter,
  catalog: catalogRouter,
  calendar: calendarRouter,
  connections: connectionsRouter,
  reservations: reservationsRouter,
  problems: problemsRouter,
});

export type AppRouter = typeof appRouter;
export type RouterInputs = inferRouterInputs<AppRouter>;
export type RouterOutputs = inferRouterOutputs<AppRouter>;
