import { mapValues } from "es-toolkit";
import type { Field } from "./fields";
import type { Joint, Message, MessageCode, Param } from "./message";
import type { Night } from "./night";

/** How one reader's dates, fields and amounts are written. */
export interface Spelling {
  night(night: Night): string;
  field(field: Field): string;
  money(amount: string, currency: string): string;
}

/** The library's translator. `msg` has checked the parameters, which a code known only at run time cannot be. */
type Translate = (code: MessageCode, values?: Record<string, string | number>) => string;

const SEPARATORS = { comma: ", ", semicolon: "; ", space: " ", line: "\n", nothing: "" };

function join(parts: string[], joint: Joint, locale: string): string {
  if (joint !== "and" && joint !== "or") return parts.join(SEPARATORS[joint]);
  return new Intl.ListFormat(locale, { type: joint === "and" ? "conjunction" : "disjunction" }).format(parts);
}

export function createRenderer(translator: unknown, locale: string, spelling: Spelling) {
  const translate = translator as Translate;

  function spell(param: Param): string | number {
    if (typeof param !== "object") return param;
    if ("code" in param) return render(param);
    if ("night" in param) return spelling.night(param.night);
    if ("field" in param) return spelling.field(param.field);
    if ("amount" in param) return spelling.money(param.amount, param.currency);
    return join(
      param.list.map((part) => String(spell(part))),
      param.joinedBy,
      locale,
    );
  }

  function render({ code, params }: Message): string {
    return translate(code, params && mapValues(params, spell));
  }
  return (param: Param): string => String(spell(param));
}
