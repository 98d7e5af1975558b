import type { ReactNode } from "react";
import { msg } from "@/domain/message";
import { Said } from "../messages";
import { Logo } from "./logo";

type Props = { title: string; description?: ReactNode; children?: ReactNode };

/** The frame of a page that belongs to no property. */
export function Doorway({ title, description, children }: Props) {
  return (
    <main className="mx-auto flex w-full max-w-md flex-col gap-6 px-4 py-[12vh]">
      <p className="flex items-center justify-center gap-2 font-semibold text-lg tracking-tight">
        <Logo size={28} /> <Said message={msg("titles.product")} />
      </p>
      <div className="flex flex-col gap-5 rounded-xl border bg-surface p-6 sm:p-8">
        <div>
          <h1 className="font-semibold text-lg">{title}</h1>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}
