import { useState } from "react";
import { useTranslations } from "use-intl";
import { MAX_ADULTS, MAX_CHILDREN } from "@/domain/direct/selection";
import type { Party } from "@/domain/selling/quote";
import { Counter, INPUT, PRIMARY, Sheet } from "../parts";

const firstNumbers = (count: number) => Array.from({ length: count }, (_, index) => index);

interface Props {
  title: string;
  party: Party;
  takesChildren: boolean;
  oldestChild: number;
  onDone(party: Party): void;
  onClose(): void;
}

/** A child's age has no default, since the price rests on it. */
export function PartySheet({ title, party, takesChildren, oldestChild, onDone, onClose }: Props) {
  const t = useTranslations();
  const [adults, setAdults] = useState(party.adults);
  const [children, setChildren] = useState(party.childAges.length);
  return (
    <Sheet title={title} onClose={onClose}>
      <form
        className="grid gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          onDone({ adults, childAges: new FormData(event.currentTarget).getAll("age").map(Number) });
        }}
      >
        <Counter label={t("book.adults")} value={adults} min={1} max={MAX_ADULTS} onChange={setAdults} />
        {(takesChildren || children > 0) && (
          <Counter
            label={t("book.children")}
            help={t("book.ageAtArrival")}
            value={children}
            max={MAX_CHILDREN}
            onChange={setChildren}
          />
        )}
        <div className="grid grid-cols-2 gap-3 empty:hidden">
          {firstNumbers(children).map((child) => (
            <label key={child} className="grid gap-1 text-[0.875rem]">
              {t("book.childAge", { number: child + 1 })}
              <select
                name="age"
                required
                defaultValue={party.childAges[child] ?? ""}
                className={`${INPUT} text-base`}
              >
                <option value="">{t("book.chooseAge")}</option>
                {firstNumbers(oldestChild + 1).map((age) => (
                  <option key={age}>{age}</option>
                ))}
              </select>
            </label>
          ))}
        </div>
        <button type="submit" className={PRIMARY}>
          {t("book.done")}
        </button>
      </form>
    </Sheet>
  );
}
