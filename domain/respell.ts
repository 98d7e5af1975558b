import { describeMoney, isCurrency, type Minor } from "./money";
import { describeNight, isNight, type Night } from "./night";

export interface Spelling {
  night(night: Night): string;
  money(amount: Minor, currency: string): string;
}

// Quoted text is matched only to be passed over: it is what someone typed.
const FIGURE = /"[^"]*"|(?<![\w.,])(\d{1,2} [A-Z][a-z]+ \d{4}|-?\d+(?:\.\d+)? [A-Z]{3})\b(\.?)/g;

const MONTHS = Array.from({ length: 12 }, (_, index) => String(index + 1).padStart(2, "0"));

// Each reader writes its answer back, and so accepts nothing that Roomwire would not have written.

function respellNight(figure: string, spelling: Spelling): string | undefined {
  const [day = "", , year] = figure.split(" ");
  const night = MONTHS.map((month) => `${year}-${month}-${day.padStart(2, "0")}`).find(
    (candidate) => isNight(candidate) && describeNight(candidate) === figure,
  );
  return night && spelling.night(night);
}

function respellMoney(figure: string, spelling: Spelling): string | undefined {
  const [decimal = "", currency = ""] = figure.split(" ");
  const amount = Number(decimal.replace(".", ""));
  if (describeMoney(amount, currency) !== figure || !isCurrency(currency)) return undefined;
  return spelling.money(amount, currency);
}

/**
 * Writes anew what `describeNight` and `describeMoney` put in a sentence. Sentences are stored and
 * sent to programs in that one spelling, so a reader's own can only be applied where they are shown.
 */
export function respell(sentence: string, spelling: Spelling): string {
  return sentence.replace(FIGURE, (found, figure: string | undefined, stop: string) => {
    const spelt = figure && (respellNight(figure, spelling) ?? respellMoney(figure, spelling));
    if (!spelt) return found;
    // "2027. március 12." ends a sentence by itself.
    return spelt.endsWith(".") ? spelt : spelt + stop;
  });
}
