import { useState } from "react";
import { useTranslations } from "use-intl";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useOpenBookingPage } from "../status/use-open-booking-page";
import { useTRPC, useTRPCClient } from "../trpc";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast, toastError } from "../ui/toast";
import { useLeaveFor } from "../use-leave-for";
import { useSave } from "../use-save";
import { ChannelChoice } from "./channel-choice";
import type { Channel } from "./connection";
import { DetailsFields, readDetails } from "./details-fields";
import { type Inbound, InboundDialog } from "./inbound-dialog";
import { SetupSteps } from "./setup-steps";

export function ConnectDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const { code: property, href } = useProperty();
  const leaveFor = useLeaveFor();
  const client = useTRPCClient();
  const openPage = useOpenBookingPage();
  const create = useSave(useTRPC().connections.create.mutationOptions());
  const [channel, setChannel] = useState<Channel>();
  /** It is saved before it is tested, so a second try mends it. */
  const [made, setMade] = useState<{ id: string; inbound?: Inbound | undefined }>();
  const [stage, setStage] = useState<"typing" | "refused" | "handing-over">("typing");
  /** A channel that swaps links has no hotel code, but two connections to one site must differ in theirs. */
  const [stamp] = useState(() => Date.now().toString(36));
  const goToMappings = (id: string) => leaveFor(href(`/channels/${id}/mappings`));

  function goOn({ id, inbound }: NonNullable<typeof made>) {
    // A secret address stays on the channel's page, so only a password needs handing over now.
    if (inbound && channel?.signIn !== "address") setStage("handing-over");
    else return goToMappings(id);
  }

  async function submit(form: FormValues) {
    if (!channel) return;
    const details = readDetails(form, channel);
    if (channel.swapsLinks) {
      const hotelCode = `${details.name} ${stamp}`;
      return goToMappings((await create({ property, channel: channel.id, ...details, hotelCode })).id);
    }
    if (made) await client.connections.update.mutate({ property, id: made.id, ...details });
    const connection = made ?? (await create({ property, channel: channel.id, ...details }));
    setMade(connection);
    // The credentials cannot be tried until an admin has let Roomwire in, from the connection's page.
    if ((await client.connections.get.query({ property, id: connection.id })).consent)
      return leaveFor(href(`/channels/${connection.id}`));
    const { checked } = await client.connections.check
      .mutate({ property, id: connection.id })
      .catch((error) => {
        setStage("refused");
        throw error;
      });
    if (checked) toast(t("connecting.accepted", { name: details.name }));
    return goOn(connection);
  }

  /** The connection was saved only to be tested, so giving up takes it away again. */
  function cancel() {
    if (made) client.connections.delete.mutate({ property, id: made.id }).catch(toastError);
    onClose();
  }

  if (made?.inbound && stage === "handing-over")
    return (
      <InboundDialog inbound={made.inbound} signIn={channel?.signIn} onClose={() => goToMappings(made.id)} />
    );
  return (
    <Dialog
      size={channel ? "md" : "lg"}
      title={channel ? t("connecting.namedTitle", { name: channel.name }) : t("connecting.connectChannel")}
      description={channel?.swapsLinks ? t("listings.connectDescription") : t("connecting.description")}
      onClose={cancel}
    >
      <div className="mb-4">
        <SetupSteps current={channel ? "signIn" : "choose"} swapsLinks={channel?.swapsLinks ?? false} />
      </div>
      {channel ? (
        <Form onSubmit={submit}>
          <p className="text-muted">
            <Said message={channel.summaryMessage} />
          </p>
          <DetailsFields channel={channel} />
          {!channel.checks && (
            <p className="text-muted">{t("connecting.cannotTest", { name: channel.name })}</p>
          )}
          <FormFault />
          <DialogActions>
            {!made && <Button onClick={() => setChannel(undefined)}>{t("ui.back")}</Button>}
            {made && stage === "refused" && (
              <Button onClick={() => goOn(made)}>{t("connecting.continueAnyway")}</Button>
            )}
            <SubmitButton>
              {channel.checks && !channel.swapsLinks
                ? t("connecting.testAndContinue")
                : t("connecting.continue")}
            </SubmitButton>
          </DialogActions>
        </Form>
      ) : (
        <ChannelChoice
          onChoose={(chosen) => (chosen.isBookingPage ? openPage().catch(toastError) : setChannel(chosen))}
        />
      )}
    </Dialog>
  );
}
