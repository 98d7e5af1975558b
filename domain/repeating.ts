import { sameValue } from "./fields";

/**
 * Does `work` once for each run of calls with equal arguments, and gives the whole run the same result.
 * Neighbouring nights mostly have equal inputs, so this is the fast path of whatever walks a row.
 *
 * `work` must rest on its arguments alone. Pass it what a night holds, and keep the night itself and the
 * calendar out of its reach: a new input then has to become an argument, and so is compared too.
 */
export function repeating<Given extends unknown[], Result>(work: (...given: Given) => Result) {
  let last: { given: Given; result: Result } | undefined;
  return (...given: Given): Result => {
    if (!last || !sameArguments(last.given, given)) last = { given, result: work(...given) };
    // The next are likelier to be these very objects, which are compared at a glance.
    last.given = given;
    return last.result;
  };
}

function sameArguments(a: unknown[], b: unknown[]): boolean {
  for (let index = 0; index < a.length; index++)
    if (a[index] !== b[index] && !sameValue(a[index], b[index])) return false;
  return a.length === b.length;
}
