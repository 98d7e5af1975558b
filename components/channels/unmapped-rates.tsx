import { RefreshCw } from "lucide-react";
import type { RoomRate } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { suggestMapping } from "@/domain/suggest-mapping";
import { formatCount } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { messageOf } from "../trpc";
import { Button } from "../ui/button";
import { Select } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { Note, Table, Td, Th } from "../ui/table";
import { toast } from "../ui/toast";
import { ToneIcon } from "../ui/tone";
import { useConnection } from "./connection";
import {
  type ChannelRoomRate,
  codesOf,
  keyOf,
  nameOf,
  roomRateOfOption,
  roomRateOptions,
  useChannelRoomRates,
  useMappings,
} from "./mapping";

function MapTo({ item, rates }: { item: ChannelRoomRate; rates: RoomRate[] }) {
  const suggestion = suggestMapping(rates, item);
  return (
    <Select
      hideLabel
      name={keyOf(item)}
      label={`Map ${nameOf(item)} to`}
      options={[{ value: "", label: "Leave unmapped" }, ...roomRateOptions(rates)]}
      defaultValue={suggestion?.roomRate.id}
      help={suggestion?.sure === false && "Suggested because the names are alike. Check it."}
    />
  );
}

/** Warns of what the channel sells that Roomwire does not control, and maps it in one go. */
export function UnmappedRates() {
  const { catalog } = useProperty();
  const { name } = useConnection().connection;
  const { kept, replace } = useMappings();
  const offered = useChannelRoomRates();
  const askAgain = (
    <Button
      size="sm"
      className="-my-1"
      icon={RefreshCw}
      busy={offered.isFetching}
      onClick={() => offered.refetch()}
    >
      Ask again
    </Button>
  );

  if (offered.error) {
    return (
      <Notice tone="bad" action={askAgain}>
        <Said message={messageOf(offered.error)} /> You can still add mappings by typing their codes.
      </Notice>
    );
  }
  if (!offered.data) return offered.isLoading && <Notice>Asking {name} for its rooms and rates…</Notice>;
  if (offered.data.items.length === 0)
    return <Notice action={askAgain}>{name} lists no rooms for this hotel.</Notice>;

  const mapped = new Set(kept.map(keyOf));
  const unmapped = offered.data.items.filter((item) => !mapped.has(keyOf(item)));
  if (unmapped.length === 0) {
    return (
      <Notice tone="good" action={askAgain}>
        Every room and rate on {name} is mapped.
      </Notice>
    );
  }

  const rates = catalog.roomRates.filter(({ live }) => live);

  async function submit(form: FormValues) {
    const added = unmapped.flatMap(({ channelRoom, channelRate }) => {
      const rate = roomRateOfOption(catalog, form.text(keyOf({ channelRoom, channelRate })));
      return rate ? [{ ...codesOf(rate), channelRoom, channelRate }] : [];
    });
    if (added.length === 0) throw new Refusal(msg("connection.chooseMapping"));
    await replace([...kept, ...added]);
    toast(`${formatCount(added.length, "rate")} mapped`);
  }

  return (
    <Form onSubmit={submit} className="gap-3!">
      <Notice
        tone="warn"
        title={`${formatCount(unmapped.length, "rate")} on ${name} without a mapping`}
        action={askAgain}
      >
        Roomwire cannot price or close these, so they could overbook you. Yours is suggested by name and
        occupancy.
      </Notice>
      <Table
        label="Without a mapping"
        head={
          <>
            <Th>On the channel</Th>
            <Th className="w-1/2">Map to</Th>
          </>
        }
      >
        {unmapped.map((item) => (
          <tr key={keyOf(item)}>
            <Td>
              <div className="flex gap-2">
                <ToneIcon tone="warn" className="mt-0.5" />
                <div>
                  {nameOf(item)}
                  <Note>
                    Room {item.channelRoom}, rate {item.channelRate}
                    {item.maxAdults && `, ${formatCount(item.maxAdults, "adult")}`}
                  </Note>
                  <Note>{item.note}</Note>
                </div>
              </div>
            </Td>
            <Td>
              {item.readOnly ? (
                <span className="text-muted">
                  The channel sets this rate itself, and takes no updates for it.
                </span>
              ) : (
                <MapTo item={item} rates={rates} />
              )}
            </Td>
          </tr>
        ))}
      </Table>
      <FormFault />
      {unmapped.some(({ readOnly }) => !readOnly) && (
        <SubmitButton className="self-end">Map these</SubmitButton>
      )}
    </Form>
  );
}
