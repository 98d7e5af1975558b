import fc from "fast-check";
import { expect, test } from "vitest";
import { addDays, nightsIn, weekdayOf } from "@/domain/night";
import { update } from "../testing/ota";
import { spansOf } from "./spans";

const week = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 7, maxLength: 7 });
const exceptions = fc.dictionary(fc.nat(59).map(String), fc.integer({ min: 0, max: 3 }), { maxKeys: 6 });

test("weekday flags give each night its own value once, and no other night any", () => {
  fc.assert(
    fc.property(week, exceptions, (usual, odd) => {
      // 0 stands for a night that did not change.
      const nights = Array.from({ length: 60 }, (_, day) => [
        addDays("2031-03-01", day),
        odd[day] ?? usual[day % 7],
      ]);
      const changed = nights.filter(([, price]) => price > 0);
      const updates = changed.map(([night, price]) => update({ price }, { from: night, to: night }));

      const spans = spansOf(updates, ({ price }) => price, true);
      const told = spans.flatMap((span) =>
        nightsIn(span)
          .filter((night) => span.weekdays?.has(weekdayOf(night)) ?? true)
          .map((night) => [night, span.value]),
      );
      expect(told.sort()).toEqual(changed);
      expect(spans.length).toBeLessThanOrEqual(spansOf(updates, ({ price }) => price).length);
    }),
  );
});
