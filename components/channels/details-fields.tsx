import { isNull, omitBy } from "es-toolkit";
import { Input, Select } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import type { Channel, Connection } from "./connection";

type Group = "credentials" | "settings";

/** An empty credential is left out, which keeps what is saved. An empty setting asks for its default. */
export function readDetails(form: FormValues, channel: Channel) {
  const read = (group: Group) =>
    Object.fromEntries(channel[group].map(({ name }) => [name, form.raw(`${group}.${name}`) || null]));
  return {
    name: form.text("name"),
    hotelCode: form.text("hotelCode"),
    endpoint: form.text("endpoint") || null,
    credentials: omitBy(read("credentials"), isNull),
    settings: read("settings"),
  };
}

/** The form that the channel's connector describes. */
export function DetailsFields({ channel, connection }: { channel: Channel; connection?: Connection }) {
  const fieldsOf = (group: Group) =>
    channel[group].map(({ name, label, help, secret, optional, choices }) => {
      const saved = group === "settings" ? connection?.settings[name] : undefined;
      const field = {
        name: `${group}.${name}`,
        label: optional ? `${label} (optional)` : label,
        help,
        defaultValue: saved === undefined ? undefined : String(saved),
      };
      if (choices) return <Select key={name} options={choices} {...field} />;
      return (
        <Input
          key={name}
          type={secret ? "password" : "text"}
          autoComplete={secret ? "new-password" : "off"}
          placeholder={connection && group === "credentials" ? "Unchanged" : undefined}
          {...field}
        />
      );
    });

  const address = (
    <Input
      name="endpoint"
      label="Address"
      type="url"
      placeholder={channel.needsEndpoint ? "https://" : `The usual one of ${channel.name}`}
      help={channel.needsEndpoint ? "Where the channel takes updates." : "Only for a test system."}
      required={channel.needsEndpoint}
      defaultValue={connection?.endpoint ?? ""}
    />
  );

  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <Input
          name="name"
          label="Name"
          help="What you call it here."
          required
          defaultValue={connection?.name ?? channel.name}
        />
        <Input
          name="hotelCode"
          label="Hotel code"
          help={`Your hotel’s ID on the channel${channel.newHotel ? `, or “${channel.newHotel.hotelCode}” to create it there` : ""}.`}
          required
          autoFocus={!connection}
          defaultValue={connection?.hotelCode}
        />
      </div>
      {channel.needsEndpoint && address}
      {channel.credentials.length > 0 && (
        <Fieldset
          legend="Credentials"
          help={
            connection
              ? "Saved ones are never shown. An address on another host needs them all again."
              : "Stored encrypted, and never shown again."
          }
        >
          <div className="grid gap-3 sm:grid-cols-2">{fieldsOf("credentials")}</div>
        </Fieldset>
      )}
      {fieldsOf("settings")}
      {!channel.needsEndpoint && address}
    </>
  );
}
