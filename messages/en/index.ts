import { access } from "./access";
import { advice } from "./advice";
import { answer } from "./answer";
import { block } from "./block";
import { book, bookMail } from "./book";
import { booking } from "./booking";
import { bookingColumn, bookingFile } from "./booking-file";
import { call } from "./call";
import { catalog } from "./catalog";
import { channelNight } from "./channel-night";
import { channelGroups } from "./channels";
import { common } from "./common";
import { connection } from "./connection";
import { connectionReport } from "./connection-report";
import { consent } from "./consent";
import { amenity, content } from "./content";
import { deed } from "./deed";
import { delivery } from "./delivery";
import { desk } from "./desk";
import { edit } from "./edit";
import { feed } from "./feed";
import { field } from "./field";
import { file } from "./file";
import { forecast } from "./forecast";
import { group } from "./group";
import { identity } from "./identity";
import { input } from "./input";
import { loss } from "./loss";
import { mail } from "./mail";
import { operator } from "./operator";
import { pageGroups } from "./pages";
import { payment } from "./payment";
import { problem } from "./problem";
import { blockContact, profile } from "./profile";
import { promotion } from "./promotion";
import { purpose } from "./purpose";
import { push } from "./push";
import { reading } from "./reading";
import { reason } from "./reason";
import { report } from "./report";
import { request } from "./request";
import { revision } from "./revision";
import { role } from "./role";
import { rule } from "./rule";
import { closure, season } from "./season";
import { setting } from "./setting";
import { status } from "./status";
import { terms } from "./terms";
import { webhook } from "./webhook";

/** Every sentence that a person reads, in ICU syntax. A message's code is its group's name and its key. */
export const en = {
  access,
  advice,
  amenity,
  answer,
  block,
  book,
  bookMail,
  booking,
  bookingColumn,
  bookingFile,
  call,
  catalog,
  channelNight,
  closure,
  common,
  connection,
  content,
  connectionReport,
  consent,
  deed,
  delivery,
  desk,
  edit,
  feed,
  field,
  file,
  forecast,
  group,
  identity,
  input,
  loss,
  mail,
  operator,
  payment,
  problem,
  profile,
  blockContact,
  promotion,
  purpose,
  push,
  reading,
  reason,
  report,
  request,
  revision,
  role,
  rule,
  season,
  setting,
  status,
  terms,
  webhook,
  ...pageGroups,
  ...channelGroups,
} as const;
