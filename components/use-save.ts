import { type UseMutationOptions, useMutation, useQueryClient } from "@tanstack/react-query";
import { isLive } from "./property-stream";

/**
 * A mutation that resolves once the page shows its result. Waiting for the event stream instead would
 * let a second edit start from the values before the first.
 */
export function useSave<Result, Failure, Input>(options: UseMutationOptions<Result, Failure, Input>) {
  const queryClient = useQueryClient();
  return useMutation({ ...options, onSuccess: () => queryClient.invalidateQueries({ predicate: isLive }) })
    .mutateAsync;
}
