import { CircleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { MessageCode } from "@/domain/message";
import { Said, useSay } from "../messages";
import { messageOf } from "../trpc";
import { Button } from "./button";

type EmptyProps = { icon: LucideIcon; title: string; action?: ReactNode; children?: ReactNode };

export function EmptyState({ icon: Icon, title, action, children }: EmptyProps) {
  return (
    <div className="flex flex-col items-center gap-1 rounded-lg border bg-surface px-6 py-10 text-center">
      <Icon aria-hidden className="mb-2 size-6 text-faint" />
      <p className="font-medium">{title}</p>
      {children && <p className="wrap-anywhere max-w-md text-muted">{children}</p>}
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}

type Subject = {
  what: Extract<MessageCode, `loading.${string}`>;
  /** For a message that names a channel or the like. */
  name?: string;
};

export function LoadingState({ what, name = "" }: Subject) {
  return (
    <div role="status" className="flex flex-col gap-4 rounded-lg border bg-surface p-4">
      <span className="sr-only">
        <Said message={{ code: what, params: { state: "loading", name } }} />
      </span>
      {["w-1/3", "w-5/6", "w-2/3", "w-3/4"].map((width) => (
        <div key={width} className={`h-4 animate-pulse rounded bg-hover ${width}`} />
      ))}
    </div>
  );
}

function ErrorState({ what, name = "", error, onRetry }: Subject & { error: unknown; onRetry(): void }) {
  const say = useSay();
  const t = useTranslations();
  return (
    <div role="alert">
      <EmptyState
        icon={CircleAlert}
        title={say({ code: what, params: { state: "failed", name } })}
        action={<Button onClick={() => onRetry()}>{t("ui.tryAgain")}</Button>}
      >
        <Said message={messageOf(error)} />
      </EmptyState>
    </div>
  );
}

type LoadedProps<Data> = Subject & {
  query: { data: Data | undefined; error: unknown; refetch(): unknown };
  children(data: Data): ReactNode;
};

/** A query's loading and error states. Data that it already has stays on screen when a later read fails. */
export function Loaded<Data>({ query, children, ...subject }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorState {...subject} error={query.error} onRetry={query.refetch} />;
  return <LoadingState {...subject} />;
}

type Pages = { hasNextPage: boolean; isFetchingNextPage: boolean; fetchNextPage(): unknown };

export function ShowMore({ query }: { query: Pages }) {
  const t = useTranslations();
  if (!query.hasNextPage) return null;
  return (
    <Button
      className="self-center print:hidden"
      busy={query.isFetchingNextPage}
      onClick={() => query.fetchNextPage()}
    >
      {t("ui.showMore")}
    </Button>
  );
}
