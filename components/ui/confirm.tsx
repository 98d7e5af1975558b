"use client";

import { createContext, type ReactNode, use, useCallback, useState } from "react";
import { Button } from "./button";
import { Dialog, DialogActions } from "./dialog";

interface Question {
  title: string;
  /** What will happen, in a sentence or two. */
  description?: ReactNode;
  /** Lists and tables, under the description. */
  details?: ReactNode;
  /** The verb on the button: "Retire", never "OK". */
  action: string;
  cancel?: string;
  danger?: boolean;
}

const ConfirmContext = createContext<(question: Question) => Promise<boolean>>(async () => false);

/** `if (await confirm({ title, description, action })) …` */
export function useConfirm() {
  return use(ConfirmContext);
}

export function ConfirmProvider({ children }: { children: ReactNode }) {
  const [queue, setQueue] = useState<(Question & { resolve(agreed: boolean): void })[]>([]);
  const confirm = useCallback(
    (question: Question) =>
      new Promise<boolean>((resolve) => setQueue((waiting) => [...waiting, { ...question, resolve }])),
    [],
  );
  const [asked] = queue;

  function answer(agreed: boolean) {
    asked?.resolve(agreed);
    setQueue((waiting) => waiting.slice(1));
  }

  return (
    <ConfirmContext value={confirm}>
      {children}
      {asked && (
        <Dialog
          role="alertdialog"
          size="sm"
          title={asked.title}
          description={asked.description}
          onClose={() => answer(false)}
        >
          {asked.details}
          <DialogActions cancel={asked.cancel}>
            <Button variant={asked.danger ? "danger" : "primary"} onClick={() => answer(true)}>
              {asked.action}
            </Button>
          </DialogActions>
        </Dialog>
      )}
    </ConfirmContext>
  );
}
