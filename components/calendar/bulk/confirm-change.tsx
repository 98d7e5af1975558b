import { uniqBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { MessageBody } from "@/components/status/message-body";
import { sayLoss } from "@/components/status/say-loss";
import type { Message } from "@/domain/message";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../../messages";
import { Button } from "../../ui/button";
import { DialogActions } from "../../ui/dialog";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import { Notice } from "../../ui/notice";
import { toast } from "../../ui/toast";
import { useRecordChange } from "../calendar-context";
import { ChangedCells } from "../log/changed-cells";

export type Preview = RouterOutputs["calendar"]["preview"];

interface Props {
  preview: Preview;
  /** Further things to know before applying. */
  remarks?: Message[];
  apply(): Promise<{ id: string | null; cells: number }>;
  onBack(): void;
  onDone(): void;
}

const focus = (element: HTMLElement | null) => element?.focus();

/** The last step of a bulk edit or an import: what it would do, and the button that does it. */
export function ConfirmChange({ preview, remarks = [], apply, onBack, onDone }: Props) {
  const say = useSay();
  const t = useTranslations();
  const { cells, sample, warnings, channels } = preview;
  const record = useRecordChange();

  async function submit() {
    const applied = await apply();
    if (applied.id) record(applied.id);
    toast(t("changePreview.applied", { count: applied.cells }));
    onDone();
  }

  return (
    <Form onSubmit={submit}>
      <h3 ref={focus} tabIndex={-1} className="font-semibold outline-none">
        {cells === 0 ? t("changePreview.nothing") : t("changePreview.willChange", { count: cells })}
      </h3>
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
          <ChangedCells cells={sample} total={cells} />
          {channels.map((channel) => (
            <ChannelPreview key={channel.id} channel={channel} />
          ))}
        </>
      )}
      <FormFault />
      <DialogActions>
        <Button onClick={onBack}>{t("ui.back")}</Button>
        {cells > 0 && (
          <SubmitButton>
            {warnings.length > 0 ? t("changePreview.applyAnyway") : t("changePreview.apply")}
          </SubmitButton>
        )}
      </DialogActions>
    </Form>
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
