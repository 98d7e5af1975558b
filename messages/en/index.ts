import { access } from "./access";
import { block } from "./block";
import { booking } from "./booking";
import { catalog } from "./catalog";
import { common } from "./common";
import { connection } from "./connection";
import { edit } from "./edit";
import { file } from "./file";
import { input } from "./input";
import { activation } from "./pages/activation";
import { allProperties } from "./pages/all-properties";
import { apiKeys } from "./pages/api-keys";
import { apiReference } from "./pages/api-reference";
import { apps } from "./pages/apps";
import { auditLog } from "./pages/audit-log";
import { blocks } from "./pages/blocks";
import { bookingForm } from "./pages/booking-form";
import { bookingImport } from "./pages/booking-import";
import { bulkEdit } from "./pages/bulk-edit";
import { calendarFiles } from "./pages/calendar-files";
import { calendarTools } from "./pages/calendar-tools";
import { changeLog } from "./pages/change-log";
import { changePreview } from "./pages/change-preview";
import { channelLog } from "./pages/channel-log";
import { channels } from "./pages/channels";
import { childPolicy } from "./pages/child-policy";
import { connecting } from "./pages/connecting";
import { firstRun } from "./pages/first-run";
import { grid } from "./pages/grid";
import { guestData } from "./pages/guest-data";
import { inspector } from "./pages/inspector";
import { loading } from "./pages/loading";
import { losses } from "./pages/losses";
import { mailChoices } from "./pages/mail-choices";
import { mappings } from "./pages/mappings";
import { notes } from "./pages/notes";
import { outlook } from "./pages/outlook";
import { ownAccount } from "./pages/own-account";
import { people } from "./pages/people";
import { priceChecker } from "./pages/price-checker";
import { problems } from "./pages/problems";
import { promotions } from "./pages/promotions";
import { propertyForm } from "./pages/property-form";
import { ratePlans } from "./pages/rate-plans";
import { reservationPage } from "./pages/reservation-page";
import { reservations } from "./pages/reservations";
import { roomRates } from "./pages/room-rates";
import { roomTypes } from "./pages/room-types";
import { roomsAndRates } from "./pages/rooms-and-rates";
import { rounding } from "./pages/rounding";
import { salesTerms } from "./pages/sales-terms";
import { sandbox } from "./pages/sandbox";
import { shell } from "./pages/shell";
import { shortcuts } from "./pages/shortcuts";
import { signIn } from "./pages/sign-in";
import { statusBar } from "./pages/status-bar";
import { tableFile } from "./pages/table-file";
import { taxes } from "./pages/taxes";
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
  activation,
  allProperties,
  apiKeys,
  apiReference,
  apps,
  auditLog,
  blocks,
  bookingForm,
  bookingImport,
  bulkEdit,
  calendarFiles,
  calendarTools,
  changeLog,
  changePreview,
  channelLog,
  channels,
  childPolicy,
  connecting,
  firstRun,
  grid,
  guestData,
  inspector,
  loading,
  losses,

  mailChoices,
  mappings,
  notes,
  outlook,
  ownAccount,
  people,
  priceChecker,
  problems,
  promotions,
  propertyForm,
  ratePlans,
  reservationPage,
  reservations,
  roomRates,
  roomsAndRates,
  roomTypes,
  rounding,
  salesTerms,
  sandbox,
  shell,
  shortcuts,
  signIn,
  statusBar,
  tableFile,
  taxes,
  titles,
  today,
  ui,
  valueOrigin,
  webhooks,
} as const;
