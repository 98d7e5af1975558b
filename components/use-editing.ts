import { useState } from "react";

/**
 * Which entry of a list a dialog is open on, or none for a new one. The entry is given as it is now, so
 * that the dialog shows a colleague's change. If it has been deleted, it is given as it was opened.
 */
export function useEditing<T>(entries: readonly T[] | undefined, idOf: (entry: T) => unknown) {
  const [opened, setOpened] = useState<{ entry: T | undefined }>();
  const { entry } = opened ?? {};
  return {
    isOpen: opened !== undefined,
    entry: entry && (entries?.find((other) => idOf(other) === idOf(entry)) ?? entry),
    open: (entry?: T) => setOpened({ entry }),
    close: () => setOpened(undefined),
  };
}
