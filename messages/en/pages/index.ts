import { activation } from "./activation";
import { allProperties } from "./all-properties";
import { apiKeys } from "./api-keys";
import { apiReference } from "./api-reference";
import { apps } from "./apps";
import { auditField } from "./audit-field";
import { auditLog } from "./audit-log";
import { blocks } from "./blocks";
import { bookingForm } from "./booking-form";
import { bookingImport } from "./booking-import";
import { bookingSite } from "./booking-site";
import { bulkEdit } from "./bulk-edit";
import { calendarFiles } from "./calendar-files";
import { calendarTools } from "./calendar-tools";
import { cards } from "./cards";
import { changeLog } from "./change-log";
import { changePreview } from "./change-preview";
import { channelLog } from "./channel-log";
import { channelRows } from "./channel-rows";
import { channels } from "./channels";
import { childPolicy } from "./child-policy";
import { choosing } from "./choosing";
import { connecting } from "./connecting";
import { describing } from "./describing";
import { duplicates } from "./duplicates";
import { earlierImports } from "./earlier-imports";
import { entries } from "./entries";
import { figureRows } from "./figure-rows";
import { firstRun } from "./first-run";
import { forecasting } from "./forecasting";
import { frontDesk } from "./front-desk";
import { grid } from "./grid";
import { groupEdit } from "./group-edit";
import { guestData } from "./guest-data";
import { guestLimits } from "./guest-limits";
import { inspector } from "./inspector";
import { listings } from "./listings";
import { loading } from "./loading";
import { losses } from "./losses";
import { mailChoices } from "./mail-choices";
import { mappings } from "./mappings";
import { move } from "./move";
import { nightList } from "./night-list";
import { notes } from "./notes";
import { notifications } from "./notifications";
import { landing, offers } from "./offers";
import { ownAccount } from "./own-account";
import { ownPage } from "./own-page";
import { paying } from "./paying";
import { people } from "./people";
import { priceChecker } from "./price-checker";
import { problems } from "./problems";
import { promotions } from "./promotions";
import { propertyForm } from "./property-form";
import { quickSearch } from "./quick-search";
import { ratePlans } from "./rate-plans";
import { reports } from "./reports";
import { reservationPage } from "./reservation-page";
import { reservations } from "./reservations";
import { roomRates } from "./room-rates";
import { roomTypes } from "./room-types";
import { roomsAndRates } from "./rooms-and-rates";
import { rounding } from "./rounding";
import { ruleLog } from "./rule-log";
import { ruled } from "./ruled";
import { rules } from "./rules";
import { salesTerms } from "./sales-terms";
import { sandbox } from "./sandbox";
import { setUpChange } from "./set-up-change";
import { shell } from "./shell";
import { shortcuts } from "./shortcuts";
import { signIn } from "./sign-in";
import { statusBar } from "./status-bar";
import { tableFile } from "./table-file";
import { taxes } from "./taxes";
import { titles } from "./titles";
import { today } from "./today";
import { ui } from "./ui";
import { upload } from "./upload";
import { valueOrigin } from "./value-origin";
import { views } from "./views";
import { webhooks } from "./webhooks";
import { year } from "./year";

/** The pages' own text. */
export const pageGroups = {
  activation,
  allProperties,
  apiKeys,
  apiReference,
  apps,
  auditField,
  auditLog,
  blocks,
  bookingForm,
  bookingImport,
  bookingSite,
  bulkEdit,
  calendarFiles,
  calendarTools,
  cards,
  changeLog,
  changePreview,
  channelLog,
  channelRows,
  channels,
  childPolicy,
  choosing,
  connecting,
  describing,
  guestLimits,
  duplicates,
  earlierImports,
  entries,
  figureRows,
  firstRun,
  forecasting,
  frontDesk,
  paying,
  grid,
  groupEdit,
  guestData,
  inspector,
  landing,
  listings,
  loading,
  losses,
  mailChoices,
  mappings,
  move,
  nightList,
  notes,
  notifications,
  offers,
  ownAccount,
  ownPage,
  people,
  priceChecker,
  problems,
  promotions,
  quickSearch,
  propertyForm,
  ratePlans,
  reports,
  reservationPage,
  reservations,
  roomRates,
  roomTypes,
  roomsAndRates,
  rounding,
  ruled,
  ruleLog,
  rules,
  salesTerms,
  sandbox,
  setUpChange,
  shell,
  shortcuts,
  signIn,
  statusBar,
  tableFile,
  taxes,
  titles,
  today,
  ui,
  upload,
  valueOrigin,
  views,
  webhooks,
  year,
} as const;
