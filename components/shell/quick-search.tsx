import { Autocomplete } from "@base-ui/react/autocomplete";
import { useQuery } from "@tanstack/react-query";
import { usePathname, useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { useTranslations } from "use-intl";
import { statusLabel } from "@/domain/reservations/reservation";
import { wordsOf } from "@/domain/typed/text";
import { formatStay } from "../format";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { BookingDialog } from "../reservations/booking/booking-dialog";
import { ImportDialog } from "../reservations/list/import-dialog";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { useDebounced } from "../use-debounced";
import { type Command, type OpenedDialog, useCommands } from "./use-commands";

const SHOWN_BOOKINGS = 6;

/** Each word that is typed must begin one of its words. Those that match by their label alone come first. */
function matching(commands: Command[], typed: string): Command[] {
  const fits = (text: string) =>
    wordsOf(typed).every((part) => wordsOf(text).some((word) => word.startsWith(part)));
  const named = commands.filter(({ label }) => fits(label));
  const related = commands.filter(({ label, detail, keywords = [] }) =>
    fits([label, detail, ...keywords].join(" ")),
  );
  return [...new Set([...named, ...related])];
}

function useBookings(search: string) {
  const [t, say] = [useTranslations(), useSay()];
  const { code: property, href } = useProperty();
  const query = useQuery(
    useTRPC().reservations.list.queryOptions(
      { property, search, limit: SHOWN_BOOKINGS },
      { enabled: search.length > 1 },
    ),
  );
  const found: Command[] = (query.data?.items ?? []).map(
    ({ id, guestName, externalId, checkIn, checkOut, status }) => ({
      label: guestName ?? externalId,
      detail: [
        guestName && externalId,
        checkIn && checkOut && formatStay({ checkIn, checkOut }),
        status !== "confirmed" && say(statusLabel(status)),
      ]
        .filter(Boolean)
        .join(" · "),
      href: href(`/reservations/${id}`),
    }),
  );
  const all = {
    label: t("quickSearch.allBookings", { text: search }),
    href: href(`/reservations?${new URLSearchParams({ search })}`),
  };
  return { query, found: query.data?.nextCursor ? [...found, all] : found };
}

export default function QuickSearch({ onClose }: { onClose(): void }) {
  const [t, router, debounced] = [useTranslations(), useRouter(), useDebounced(150)];
  const [typed, setTyped] = useState("");
  const [search, setSearch] = useState("");
  const [opened, setOpened] = useState<{ dialog: OpenedDialog; path: string }>();
  // A dialog that leads to another page expects to go with the one that it is on, but the header stays.
  const path = usePathname();
  useEffect(() => {
    if (opened && opened.path !== path) onClose();
  }, [opened, path, onClose]);
  const { query, found } = useBookings(search);
  // Enter must never open a booking that was found for the text before.
  const isCurrent = search === typed.trim();
  const commands = [...matching(useCommands(), typed), ...(isCurrent ? found : [])];

  function choose(command: Command) {
    if ("opens" in command) return setOpened({ dialog: command.opens, path });
    if ("href" in command) router.push(command.href);
    else command.run();
    onClose();
  }

  if (opened?.dialog === "book") return <BookingDialog onClose={onClose} />;
  if (opened?.dialog === "import") return <ImportDialog onClose={onClose} />;
  return (
    <Dialog title={t("quickSearch.title")} onClose={onClose}>
      <Autocomplete.Root
        inline
        open
        mode="none"
        autoHighlight="always"
        keepHighlight
        items={commands}
        itemToStringValue={({ label }) => label}
        value={typed}
        onValueChange={(text, { reason }) => {
          if (reason === "item-press") return;
          setTyped(text);
          debounced(() => setSearch(text.trim()));
        }}
        onOpenChange={(_, { reason }) => reason === "escape-key" && onClose()}
      >
        <Autocomplete.Input
          autoFocus
          maxLength={200}
          aria-label={t("quickSearch.title")}
          placeholder={t("quickSearch.placeholder")}
          className="h-10 w-full rounded-md border border-line-strong bg-surface px-3 text-base"
        />
        {/* On a phone it fills the screen, so that the keyboard does not cover the first results. */}
        <div className="-mx-2 mt-2 h-[calc(100dvh-10rem)] overflow-y-auto sm:h-80">
          <Autocomplete.List aria-label={t("quickSearch.title")}>
            {(command: Command) => (
              <Autocomplete.Item
                key={"href" in command ? command.href : command.label}
                value={command}
                onClick={() => choose(command)}
                className="flex cursor-pointer flex-wrap justify-between gap-x-3 rounded-md px-2 py-1.5 pointer-coarse:py-2.5 data-highlighted:bg-hover"
              >
                <span className="wrap-anywhere font-medium">{command.label}</span>{" "}
                <span className="text-muted">{command.detail}</span>
              </Autocomplete.Item>
            )}
          </Autocomplete.List>
          <p role="status" className="px-2 py-1.5 text-muted">
            {query.isError
              ? t("quickSearch.failed")
              : !isCurrent || query.isLoading
                ? t("quickSearch.looking")
                : commands.length === 0 && t("quickSearch.nothing")}
          </p>
        </div>
      </Autocomplete.Root>
    </Dialog>
  );
}
