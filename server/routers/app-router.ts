import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { accessRouter } from "./access";
import { accountRouter } from "./account";
import { adviceRouter } from "./advice";
import { appsRouter } from "./apps";
import { blocksRouter } from "./blocks";
import { bookingImportsRouter } from "./booking-imports";
import { bookingPageRouter } from "./booking-page";
import { calendarRouter } from "./calendar";
import { calendarFilesRouter } from "./calendar-files";
import { cardsRouter } from "./cards";
import { catalogRouter } from "./catalog";
import { cellsRouter } from "./cells";
import { closuresRouter } from "./closures";
import { connectionsRouter } from "./connections";
import { contentRouter } from "./content";
import { directRouter } from "./direct";
import { feedsRouter } from "./feeds";
import { forecastRouter } from "./forecast";
import { groupChangesRouter } from "./group-changes";
import { moveRouter } from "./move";
import { paymentsRouter } from "./payments";
import { problemsRouter } from "./problems";
import { promotionsRouter } from "./promotions";
import { reportsRouter } from "./reports";
import { reservationsRouter } from "./reservations";
import { rulesRouter } from "./rules";
import { sandboxRouter } from "./sandbox";
import { seasonsRouter } from "./seasons";
import { sitesRouter } from "./sites";
import { router } from "./trpc";
import { viewsRouter } from "./views";
import { webhooksRouter } from "./webhooks";

export const appRouter = router({
  access: accessRouter,
  account: accountRouter,
  apps: appsRouter,
  webhooks: webhooksRouter,
  catalog: catalogRouter,
  content: contentRouter,
  calendar: calendarRouter,
  cells: cellsRouter,
  views: viewsRouter,
  groupChanges: groupChangesRouter,
  calendarFiles: calendarFilesRouter,
  connections: connectionsRouter,
  direct: directRouter,
  bookingPage: bookingPageRouter,
  feeds: feedsRouter,
  reservations: reservationsRouter,
  cards: cardsRouter,
  payments: paymentsRouter,
  bookingImports: bookingImportsRouter,
  move: moveRouter,
  blocks: blocksRouter,
  problems: problemsRouter,
  advice: adviceRouter,
  promotions: promotionsRouter,
  reports: reportsRouter,
  sandbox: sandboxRouter,
  seasons: seasonsRouter,
  sites: sitesRouter,
  closures: closuresRouter,
  rules: rulesRouter,
  forecast: forecastRouter,
});

export type AppRouter = typeof appRouter;
export type RouterInputs = inferRouterInputs<AppRouter>;
export type RouterOutputs = inferRouterOutputs<AppRouter>;
