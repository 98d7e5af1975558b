import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { MessageBody } from "../channels/message-body";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog, DialogActions } from "../ui/dialog";
import { DialogSubmit, Form } from "../ui/form";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

/** A channel's message that could not be read, and the means to read it again. */
export function MessageDialog({ id, onClose }: { id: number; onClose(): void }) {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const trpc = useTRPC();
  const message = useQuery(trpc.reservations.message.queryOptions({ property, id }));
  const replay = useSave(trpc.reservations.replay.mutationOptions());

  async function submit() {
    const { fault } = await replay({ property, id });
    if (fault) throw new Refusal(msg("reservations.stillUnreadable", { fault }));
    toast(t("reservations.messageWasRead"));
    onClose();
  }

  return (
    <Dialog
      size="lg"
      title={t("reservations.unreadableMessage")}
      description={message.data?.fault}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <Loaded query={message} what="loading.message">
          {({ body, connection }) => (
            <MessageBody label={t("reservations.messageFrom", { connection })} body={body} />
          )}
        </Loaded>
        {can("edit-reservations") ? (
          <DialogSubmit>{t("reservations.readItAgain")}</DialogSubmit>
        ) : (
          <DialogActions cancel={t("ui.done")} />
        )}
      </Form>
    </Dialog>
  );
}
