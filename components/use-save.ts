import { notifyManager, type UseMutationOptions, useMutation, useQueryClient } from "@tanstack/react-query";
import { isLive } from "./property-stream";
import { statusOf } from "./trpc";

/**
 * A mutation that settles once the page shows its result, or what it conflicted with. Waiting for the
 * event stream instead would let a second edit start from the values before the first.
 */
export function useSave<Result, Failure, Input>(options: UseMutationOptions<Result, Failure, Input>) {
  const queryClient = useQueryClient();
  async function readAgain() {
    await queryClient.invalidateQueries({ predicate: isLive });
    // Components hear of the new data a moment after it arrives.
    await new Promise<void>((resolve) => notifyManager.schedule(resolve));
  }
  return useMutation({
    ...options,
    onSuccess: readAgain,
    onError: (error) => (statusOf(error) === 409 ? readAgain() : undefined),
  }).mutateAsync;
}
