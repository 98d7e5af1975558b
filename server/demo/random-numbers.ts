/** Park and Miller's generator, so that every demo has the same guests and every benchmark the same hotel. */
export function randomNumbers(seed = 1) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
