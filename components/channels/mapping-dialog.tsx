import { useState } from "react";
import { useProperty } from "../property";
import { Dialog } from "../ui/dialog";
import { Input, Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import {
  codesOf,
  keyOf,
  type Mapping,
  nameOf,
  roomRateOfOption,
  roomRateOptions,
  useChannelRoomRates,
  useMappings,
} from "./mapping";
import { readSalesTerms, SalesFields } from "./sales-fields";

export function MappingDialog({ mapping, onClose }: { mapping?: Mapping; onClose(): void }) {
  const { catalog } = useProperty();
  const { kept, replace } = useMappings();
  const others = kept.filter((other) => !mapping || keyOf(other) !== keyOf(mapping));
  const taken = new Set(others.map(keyOf));
  const free =
    useChannelRoomRates().data?.items.filter((item) => !item.readOnly && !taken.has(keyOf(item))) ?? [];
  const [codes, setCodes] = useState({
    channelRoom: mapping?.channelRoom ?? "",
    channelRate: mapping?.channelRate ?? "",
  });
  const current = catalog.roomRates.find(
    ({ roomType, ratePlan }) => roomType.code === mapping?.roomType && ratePlan.code === mapping.ratePlan,
  );
  // It goes last, so that a clash with another mapping is blamed on this one.
  const path = `mappings[${others.length}]`;

  async function submit(form: FormValues) {
    const rate = form.needed("roomRate", roomRateOfOption(catalog, form.text("roomRate")));
    await replace([
      ...others,
      { ...codesOf(rate), ...codes, ...readSalesTerms(form, `${path}.`, catalog.property.currency) },
    ]);
    toast(`${rate.name} mapped`);
    onClose();
  }

  function choose(key: string) {
    const { channelRoom = "", channelRate = "" } = free.find((item) => keyOf(item) === key) ?? {};
    setCodes({ channelRoom, channelRate });
  }

  return (
    <Dialog title={mapping ? "Edit the mapping" : "Add a mapping"} onClose={onClose}>
      <Form onSubmit={submit}>
        <Select
          name="roomRate"
          label="Your room and rate"
          required
          options={[
            { value: "", label: "Choose…" },
            ...roomRateOptions(catalog.roomRates.filter((rate) => rate.live || rate === current)),
          ]}
          defaultValue={current?.id}
        />
        {free.length > 0 && (
          <Select
            label="On the channel"
            options={[
              { value: "", label: "Choose, or type the codes below…" },
              ...free.map((item) => ({ value: keyOf(item), label: nameOf(item) })),
            ]}
            value={free.some((item) => keyOf(item) === keyOf(codes)) ? keyOf(codes) : ""}
            onChange={({ target }) => choose(target.value)}
          />
        )}
        <div className="grid grid-cols-2 gap-3">
          {(["channelRoom", "channelRate"] as const).map((field) => (
            <Input
              key={field}
              name={`${path}.${field}`}
              label={field === "channelRoom" ? "Channel’s room code" : "Channel’s rate code"}
              required
              value={codes[field]}
              onChange={({ target }) => setCodes({ ...codes, [field]: target.value })}
            />
          ))}
        </div>
        <SalesFields path={`${path}.`} terms={mapping} scope="mapping" />
        <DialogSubmit>Save mapping</DialogSubmit>
      </Form>
    </Dialog>
  );
}
