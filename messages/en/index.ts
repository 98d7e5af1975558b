import { access } from "./access";
import { block } from "./block";
import { booking } from "./booking";
import { catalog } from "./catalog";
import { common } from "./common";
import { connection } from "./connection";
import { edit } from "./edit";
import { file } from "./file";
import { input } from "./input";
import { ui } from "./pages/ui";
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
  ui,
} as const;
