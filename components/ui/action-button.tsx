"use client";

import { type ComponentProps, useState } from "react";
import { Button } from "./button";
import { toastError } from "./toast";

/** A button outside any form: busy while its action runs, and a toast if that is refused. */
export function ActionButton({
  action,
  ...props
}: ComponentProps<typeof Button> & { action(): Promise<unknown> }) {
  const [busy, setBusy] = useState(false);
  function run() {
    setBusy(true);
    action()
      .catch(toastError)
      .finally(() => setBusy(false));
  }
  return <Button busy={busy} onClick={run} {...props} />;
}
