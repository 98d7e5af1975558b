"use client";

import { Toast } from "@base-ui/react/toast";
import { X } from "lucide-react";
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { messageOf } from "../trpc";

import { Button } from "./button";
import { ToneIcon } from "./tone";

const toasts = Toast.createToastManager();

/** Says that something was done. */
export function toast(title: string, options?: { description?: string }): void {
  toasts.add({ type: "good", title, timeout: 4000, ...options });
}

interface Offer {
  tone?: "good" | "neutral";
  description: string;
  action: string;
  onAccept(): void;
}

/** Says that something was done, and offers a next step for longer. It gives the means to take the offer back. */
export function toastOffer(
  title: string,
  { tone = "good", description, action, onAccept }: Offer,
): () => void {
  const close = () => toasts.close(id);
  const onClick = () => {
    close();
    onAccept();
  };
  const actionProps = { children: action, onClick };
  const id: string = toasts.add({ type: tone, title, description, timeout: 12_000, actionProps });
  return close;
}

/** Says why something was not done, where there is no form to say it beside. It gives the means to take that back. */
export function toastError(error: unknown): () => void {
  const id = toasts.add({ type: "bad", title: <Said message={messageOf(error)} />, timeout: 10_000 });
  return () => toasts.close(id);
}

function Toasts() {
  const t = useTranslations();
  return Toast.useToastManager().toasts.map((item) => (
    <Toast.Root key={item.id} toast={item} className="popup flex items-start gap-2 p-3 data-limited:hidden">
      <ToneIcon
        tone={item.type === "bad" || item.type === "neutral" ? item.type : "good"}
        className="mt-0.5"
      />
      <div className="wrap-anywhere min-w-0 flex-1">
        <Toast.Title render={<p />} className="font-medium" />
        <Toast.Description className="text-muted" />
      </div>
      <Toast.Action render={<Button size="sm" className="shrink-0" />} />
      <Toast.Close
        aria-label={t("ui.dismiss")}
        aria-hidden={false}
        className="-m-1 rounded p-1.5 text-muted hover:bg-hover"
      >
        <X aria-hidden className="size-4" />
      </Toast.Close>
    </Toast.Root>
  ));
}

export function Toaster() {
  const t = useTranslations();
  return (
    <Toast.Provider toastManager={toasts}>
      <Toast.Portal>
        {/* It moves aside for a dialog, whose buttons it would cover. */}
        <Toast.Viewport
          aria-label={t("titles.email")}
          className="fixed bottom-16 left-1/2 z-10 flex w-96 max-w-[calc(100vw-1.5rem)] -translate-x-1/2 flex-col-reverse gap-2 outline-none lg:bottom-4 print:hidden lg:[:has([data-actions])_&]:left-4 lg:[:has([data-actions])_&]:translate-x-0"
        >
          <Toasts />
        </Toast.Viewport>
      </Toast.Portal>
    </Toast.Provider>
  );
}
