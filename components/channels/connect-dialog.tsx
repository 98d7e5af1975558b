import { useRouter } from "next/navigation";
import { useState } from "react";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Loaded } from "../ui/states";
import { useSave } from "../use-save";
import { useChannels } from "./connection";
import { DetailsFields, readDetails } from "./details-fields";
import { type Inbound, InboundDialog } from "./inbound-dialog";

export function ConnectDialog({ onClose }: { onClose(): void }) {
  const { code: property, href } = useProperty();
  const router = useRouter();
  const channels = useChannels();
  const create = useSave(useTRPC().connections.create.mutationOptions());
  const [chosen, setChosen] = useState("");
  const [made, setMade] = useState<{ id: string; inbound: Inbound }>();
  const channel = channels.data?.find(({ id }) => id === chosen);
  const goToMappings = (id: string) => router.push(href(`/channels/${id}/mappings`));

  async function submit(form: FormValues) {
    if (!channel) return;
    const { id, inbound } = await create({ property, channel: channel.id, ...readDetails(form, channel) });
    if (inbound) setMade({ id, inbound });
    else goToMappings(id);
  }

  if (made) return <InboundDialog inbound={made.inbound} onClose={() => goToMappings(made.id)} />;
  return (
    <Dialog
      title="Connect a channel"
      description="Nothing goes on sale until you have mapped its rooms and activated it."
      onClose={onClose}
    >
      <Loaded query={channels} what="the channels">
        {(items) => (
          <Form onSubmit={submit}>
            <Select
              name="channel"
              label="Channel"
              required
              options={[
                { value: "", label: "Choose…" },
                ...items.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              value={chosen}
              onChange={({ target }) => setChosen(target.value)}
            />
            {channel && <DetailsFields key={channel.id} channel={channel} />}
            <DialogSubmit>Connect</DialogSubmit>
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}
