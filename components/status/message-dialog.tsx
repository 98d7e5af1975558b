import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { useProperty } from "@/components/property";
import { useTRPC } from "@/components/trpc";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { DialogSubmit, Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import { toast } from "@/components/ui/toast";
import { useSave } from "@/components/use-save";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { useSay } from "../messages";
import { MessageBody } from "./message-body";

/** A channel's message that could not be read, and the means to read it again. */
export function MessageDialog({ id, onClose }: { id: number; onClose(): void }) {
  const t = useTranslations();
  const say = useSay();
  const { code: property, can } = useProperty();
  const trpc = useTRPC();
  const message = useQuery(trpc.reservations.message.queryOptions({ property, id }));
  const replay = useSave(trpc.reservations.replay.mutationOptions());

  async function submit() {
    const { faultMessage: fault } = await replay({ property, id });
    if (fault) throw new Refusal(msg("reservations.stillUnreadable", { fault }));
    toast(t("reservations.messageWasRead"));
    onClose();
  }

  return (
    <Dialog
      size="lg"
      title={t("reservations.unreadableMessage")}
      description={message.data?.faultMessage && say(message.data.faultMessage)}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <Loaded query={message} what="loading.message">
          {({ body, connection }) => (
            <MessageBody label={t("reservations.messageFrom", { connection })} body={body} />
          )}
        </Loaded>
        {can("manage-reservations") ? (
          <DialogSubmit>{t("reservations.readItAgain")}</DialogSubmit>
        ) : (
          <DialogActions cancel={t("ui.done")} />
        )}
      </Form>
    </Dialog>
  );
}
