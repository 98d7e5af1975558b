import { sameValue } from "./fields";

/** A pure function that gives its last result again for equal arguments, as neighbouring nights mostly have. */
export function repeating<Given extends unknown[], Result>(work: (...given: Given) => Result) {
  let last: { given: Given; result: Result } | undefined;
  return (...given: Given): Result => {
    if (!last?.given.every((value, index) => sameValue(value, given[index])))
      last = { given, result: work(...given) };
    // The next are likelier to be these very objects, which are compared at a glance.
    last.given = given;
    return last.result;
  };
}
