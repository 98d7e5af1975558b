import { uniqBy } from "es-toolkit";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { MessageBody } from "@/components/status/message-body";
import { sayLoss } from "@/components/status/say-loss";
import type { AgeBucket } from "@/domain/catalog";
import type { Message } from "@/domain/message";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../../messages";
import { Notice } from "../../ui/notice";
import { ChangedCells } from "../log/changed-cells";

export type Preview = RouterOutputs["calendar"]["preview"];

interface Props {
  preview: Pick<Preview, "cells" | "changed" | "warnings" | "channels"> & { unlistedCells?: number };
  /** Where the change gives the buckets other ages. */
  newBuckets?: AgeBucket[];
  /** Further things to know before applying. */
  remarks?: Message[];
  /** The heading where no cell changes. */
  whenEmpty?: string;
  /** Goes under the heading. */
  children?: ReactNode;
}

const focus = (element: HTMLElement | null) => element?.focus();

/** What a change would do, to the calendar and to each channel. It needs nothing of the calendar page. */
export function ChangePreview({
  preview: { cells, changed, unlistedCells = 0, warnings, channels },
  newBuckets,
  remarks = [],
  whenEmpty,
  children,
}: Props) {
  const say = useSay();
  const t = useTranslations();
  return (
    <>
      <h3 ref={focus} tabIndex={-1} className="font-semibold outline-none">
        {cells === 0
          ? (whenEmpty ?? t("changePreview.nothing"))
          : t("changePreview.willChange", { count: cells })}
      </h3>
      {children}
      {warnings.length + remarks.length > 0 && (
        <Notice tone="warn" title={t("changePreview.warnings")}>
          <ul>
            {[...warnings, ...remarks].map(say).map((message) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </Notice>
      )}
      {cells > 0 && (
        <>
          <ChangedCells changed={changed} newBuckets={newBuckets} />
          {unlistedCells > 0 && (
            <p className="text-muted">{t("changePreview.unlisted", { count: unlistedCells })}</p>
          )}
          {channels.map((channel) => (
            <ChannelPreview key={channel.id} channel={channel} />
          ))}
        </>
      )}
    </>
  );
}

function ChannelPreview({
  channel: { name, messageCount, messages, losses },
}: {
  channel: Preview["channels"][number];
}) {
  const t = useTranslations();
  const say = useSay();
  return (
    <section aria-label={name} className="flex flex-col gap-2">
      {messageCount === 0 ? (
        <p className="text-muted">{t("changePreview.noMessage", { channel: name })}</p>
      ) : (
        <details>
          <summary className="font-medium">
            {t("changePreview.messages", { channel: name, count: messageCount })}
          </summary>
          <div className="mt-2 flex flex-col gap-2">
            {[...messages.entries()].map(([index, body]) => (
              <MessageBody
                key={index}
                label={t("changePreview.message", { number: String(index + 1), total: String(messageCount) })}
                body={body}
              />
            ))}
          </div>
        </details>
      )}
      {uniqBy(losses, ({ text }) => text).map((loss) => (
        <Notice key={loss.code} tone="warn">
          {sayLoss(loss, say)}
        </Notice>
      ))}
    </section>
  );
}
