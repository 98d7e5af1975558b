"use client";

import { type ComponentProps, useRef, useState } from "react";
import { Button } from "./button";
import { toastError } from "./toast";

/** A button outside any form: busy while its action runs, and a toast if that is refused. */
export function ActionButton({
  action,
  ...props
}: ComponentProps<typeof Button> & { action(): Promise<unknown> }) {
  const [busy, setBusy] = useState(false);
  const dismissRefusal = useRef<() => void>(null);
  function run() {
    // The last refusal is out of date once the action is tried again.
    dismissRefusal.current?.();
    setBusy(true);
    action()
      .catch((error) => {
        dismissRefusal.current = toastError(error);
      })
      .finally(() => setBusy(false));
  }
  return <Button busy={busy} onClick={run} {...props} />;
}
