import clsx from "clsx";
import { Minus, Plus, X } from "lucide-react";
import Head from "next/head";
import { type ComponentProps, type ReactNode, useEffect, useId, useRef } from "react";
import { useTranslations } from "use-intl";
import type { Hotel } from "./api";

// The extranet's controls are dense, and bring libraries that would double these pages' scripts.

const BUTTON =
  "inline-flex min-h-11 items-center justify-center gap-2 rounded-lg px-4 py-2 text-center font-medium aria-disabled:opacity-60";
export const PRIMARY = clsx(BUTTON, "bg-(--brand) text-(--on-brand) hover:brightness-95");
export const SECONDARY = clsx(BUTTON, "border border-line-strong bg-surface hover:bg-hover");
export const ROUND =
  "inline-flex size-11 shrink-0 items-center justify-center rounded-full border border-line-strong bg-surface hover:bg-hover aria-disabled:opacity-40";
export const INPUT =
  "min-h-11 w-full rounded-lg border border-line-strong bg-surface px-3 py-2 aria-invalid:border-bad";
export const CARD = "rounded-xl border bg-surface";
export const SMALL = "text-[0.875rem] text-muted";

/** The page's heading, and its title in the browser. Only the first page is for search engines. */
export function Title({ hotel, listed, children }: { hotel: Hotel; listed?: boolean; children: string }) {
  return (
    <>
      <Head>
        <title>{`${children} · ${hotel.name}`}</title>
        {!listed && <meta name="robots" content="noindex" />}
      </Head>
      <h1 className="font-semibold text-2xl">{children}</h1>
    </>
  );
}

export function Notice({ urgent, ...props }: ComponentProps<"div"> & { urgent?: boolean }) {
  return (
    <div
      role={urgent ? "alert" : "status"}
      className={clsx("grid gap-3 rounded-lg px-4 py-3", urgent ? "bg-bad-soft" : "bg-warn-soft")}
      {...props}
    />
  );
}

/** What the hotel has written, with its line breaks. */
export function HotelText({ text }: { text: { language: string; text: string } | null }) {
  return (
    text && (
      <p lang={text.language} className="whitespace-pre-line">
        {text.text}
      </p>
    )
  );
}

/** It rises from the bottom of a phone. The browser keeps the focus inside, and gives it back. */
export function Sheet({
  title,
  wide,
  onClose,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}) {
  const t = useTranslations();
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, [dialog]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      closedby="any"
      onClose={onClose}
      className={clsx(
        "mx-auto mt-auto w-full max-w-full rounded-t-2xl bg-raised text-ink shadow-popup backdrop:bg-scrim sm:mb-auto sm:rounded-2xl",
        wide ? "sm:max-w-md md:max-w-3xl" : "sm:max-w-md",
      )}
    >
      <div className="grid gap-4 p-4">
        <div className="flex items-center justify-between gap-3">
          <h2 id={id} className="font-semibold text-lg">
            {title}
          </h2>
          <button type="button" aria-label={t("book.close")} className={ROUND} onClick={onClose}>
            <X aria-hidden className="size-5" />
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface CounterProps {
  label: string;
  help?: string;
  value: number;
  min?: number;
  max: number;
  onChange(value: number): void;
}

export function Counter({ label, help, value, min = 0, max, onChange }: CounterProps) {
  const t = useTranslations();
  const step = (to: number, name: string, Icon: typeof Plus) => {
    const isAllowed = min <= to && to <= max;
    return (
      <button
        type="button"
        aria-label={name}
        aria-disabled={!isAllowed}
        className={ROUND}
        onClick={() => isAllowed && onChange(to)}
      >
        <Icon aria-hidden className="size-4" />
      </button>
    );
  };
  return (
    <div className="flex items-center gap-2">
      <div className="grow">
        {label}
        {help && <p className={SMALL}>{help}</p>}
      </div>
      {step(value - 1, t("book.fewer", { what: label }), Minus)}
      <output aria-label={label} className="w-7 shrink-0 text-center font-medium">
        {value}
      </output>
      {step(value + 1, t("book.more", { what: label }), Plus)}
    </div>
  );
}
