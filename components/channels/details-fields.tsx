import { isNull, omitBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { Input, Select } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import type { Channel, Connection } from "./connection";

const ADDRESS_START = "https://";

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
  const t = useTranslations();
  const fieldsOf = (group: Group) =>
    channel[group].map(({ name, label, help, secret, optional, choices }) => {
      const saved = group === "settings" ? connection?.settings[name] : undefined;
      const field = {
        name: `${group}.${name}`,
        label: optional ? t("connecting.optionalField", { label }) : label,
        help,
        defaultValue: saved === undefined ? undefined : String(saved),
      };
      if (choices) return <Select key={name} options={choices} {...field} />;
      return (
        <Input
          key={name}
          type={secret ? "password" : "text"}
          autoComplete={secret ? "new-password" : "off"}
          placeholder={connection && group === "credentials" ? t("connecting.unchanged") : undefined}
          {...field}
        />
      );
    });

  const address = (
    <Input
      name="endpoint"
      label={t("connecting.address")}
      type="url"
      placeholder={
        channel.needsEndpoint ? ADDRESS_START : t("connecting.usualAddress", { name: channel.name })
      }
      help={channel.needsEndpoint ? t("connecting.addressHelp") : t("connecting.testAddressHelp")}
      required={channel.needsEndpoint}
      defaultValue={connection?.endpoint ?? ""}
    />
  );

  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <Input
          name="name"
          label={t("connecting.name")}
          help={t("connecting.nameHelp")}
          required
          defaultValue={connection?.name ?? channel.name}
        />
        <Input
          name="hotelCode"
          label={t("connecting.hotelCode")}
          help={
            channel.newHotel
              ? t("connecting.hotelCodeOrNew", { code: channel.newHotel.hotelCode })
              : t("connecting.hotelCodeHelp")
          }
          required
          autoFocus={!connection}
          defaultValue={connection?.hotelCode}
        />
      </div>
      {channel.needsEndpoint && address}
      {channel.credentials.length > 0 && (
        <Fieldset
          legend={t("connecting.credentials")}
          help={connection ? t("connecting.savedCredentialsHelp") : t("connecting.credentialsHelp")}
        >
          <div className="grid gap-3 sm:grid-cols-2">{fieldsOf("credentials")}</div>
        </Fieldset>
      )}
      {fieldsOf("settings")}
      {!channel.needsEndpoint && address}
    </>
  );
}
