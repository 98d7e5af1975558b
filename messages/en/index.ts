import { access } from "./access";
import { block } from "./block";
import { booking } from "./booking";
import { catalog } from "./catalog";
import { common } from "./common";
import { connection } from "./connection";
import { edit } from "./edit";
import { file } from "./file";
import { input } from "./input";
import { allProperties } from "./pages/all-properties";
import { apiKeys } from "./pages/api-keys";
import { apiReference } from "./pages/api-reference";
import { apps } from "./pages/apps";
import { auditLog } from "./pages/audit-log";
import { bulkEdit } from "./pages/bulk-edit";
import { calendarFiles } from "./pages/calendar-files";
import { calendarTools } from "./pages/calendar-tools";
import { changeLog } from "./pages/change-log";
import { changePreview } from "./pages/change-preview";
import { firstRun } from "./pages/first-run";
import { grid } from "./pages/grid";
import { guestData } from "./pages/guest-data";
import { inspector } from "./pages/inspector";
import { mailChoices } from "./pages/mail-choices";
import { notes } from "./pages/notes";
import { outlook } from "./pages/outlook";
import { ownAccount } from "./pages/own-account";
import { people } from "./pages/people";
import { propertyForm } from "./pages/property-form";
import { shell } from "./pages/shell";
import { shortcuts } from "./pages/shortcuts";
import { signIn } from "./pages/sign-in";
import { statusBar } from "./pages/status-bar";
import { titles } from "./pages/titles";
import { today } from "./pages/today";
import { ui } from "./pages/ui";
import { valueOrigin } from "./pages/value-origin";
import { webhooks } from "./pages/webhooks";
import { problem } from "./problem";
import { promotion } from "./promotion";
import { reading } from "./reading";
import { request } from "./request";
import { setting } from "./setting";
import { webhook } from "./webhook";

/** Every sentence that a person reads, in ICU syntax. A message's code is its file's name and its key. */
export const en = {
  access,
  block,
  booking,
  catalog,
  common,
  connection,
  edit,
  file,
  input,
  problem,
  promotion,
  reading,
  request,
  setting,
  webhook,

  // The pages' own text.
  allProperties,
  apiKeys,
  apiReference,
  apps,
  auditLog,
  bulkEdit,
  calendarFiles,
  calendarTools,
  changeLog,
  changePreview,
  firstRun,
  grid,
  guestData,
  inspector,
  mailChoices,
  notes,
  outlook,
  ownAccount,
  people,
  propertyForm,
  shell,
  shortcuts,
  signIn,
  statusBar,
  titles,
  today,
  ui,
  valueOrigin,
  webhooks,
} as const;
