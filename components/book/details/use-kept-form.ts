import { type RefObject, useEffect, useState } from "react";
import { readGuest } from "./guest-fields";

export type Counts = Record<string, number>;

/** A browser may refuse storage, above all in a frame. The form then works without it. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(sessionStorage);
  } catch {}
}

/** Keeps a guest's extras and details in their tab, so that a reload or a further room loses neither. */
export function useKeptForm(hotel: string, form: RefObject<HTMLFormElement | null>) {
  const key = `order:${hotel}`;
  const [extras, setExtras] = useState<Counts>({});

  useEffect(() => {
    withStorage((storage) => {
      const kept = new URLSearchParams(storage.getItem(key) ?? "");
      for (const field of form.current?.querySelectorAll<HTMLInputElement>("[name]") ?? [])
        field.value ||= kept.get(field.name) ?? "";
      setExtras(JSON.parse(kept.get("extras") ?? "{}"));
    });
  }, [key, form]);

  function keep(counts = extras) {
    setExtras(counts);
    if (!form.current) return;
    const { arrivalTime = "", ...typed } = readGuest(form.current);
    const kept = new URLSearchParams({ ...typed, arrivalTime, extras: JSON.stringify(counts) });
    withStorage((storage) => storage.setItem(key, kept.toString()));
  }

  return { extras, keep, forget: () => withStorage((storage) => storage.removeItem(key)) };
}
