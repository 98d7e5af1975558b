import clsx from "clsx";
import { isNull, omitBy, partition } from "es-toolkit";
import { useTranslations } from "use-intl";
import { useSay } from "../messages";
import { Input, Select } from "../ui/field";
import { Folded } from "../ui/folded";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import type { Channel, Connection } from "./connection";

const ADDRESS_START = "https://";

type Group = "credentials" | "settings";

export function readGroup(form: FormValues, channel: Channel, group: Group) {
  return Object.fromEntries(channel[group].map(({ name }) => [name, form.raw(`${group}.${name}`) || null]));
}

/** An empty credential is left out, which keeps what is saved. An empty setting asks for its default. */
export function readDetails(form: FormValues, channel: Channel) {
  return {
    name: form.text("name"),
    hotelCode: form.text("hotelCode"),
    endpoint: form.text("endpoint") || null,
    credentials: omitBy(readGroup(form, channel, "credentials"), isNull),
    settings: readGroup(form, channel, "settings"),
  };
}

/** Inputs that a connector describes. `connection` is given where one that exists is being edited. */
export function DescribedFields({
  group,
  fields,
  connection,
}: {
  group: Group | "details";
  fields: Channel[Group];
  connection?: Connection | undefined;
}) {
  const t = useTranslations();
  const say = useSay();
  return fields.map(({ name, labelMessage, helpMessage, secret, optional, choices }) => {
    const label = say(labelMessage);
    const saved = group === "settings" ? connection?.settings[name] : undefined;
    const field = {
      name: `${group}.${name}`,
      label: optional ? t("connecting.optionalField", { label }) : label,
      help: helpMessage && say(helpMessage),
      defaultValue: saved === undefined ? undefined : String(saved),
    };
    const options = choices?.map(({ value, labelMessage }) => ({ value, label: say(labelMessage) }));
    if (options) return <Select key={name} options={options} {...field} />;
    return (
      <Input
        key={name}
        type={secret ? "password" : "text"}
        autoComplete={secret ? "new-password" : "off"}
        placeholder={connection && group === "credentials" ? t("connecting.unchanged") : undefined}
        required={group === "details" && !optional}
        {...field}
      />
    );
  });
}

/** The form that the channel's connector describes. */
export function DetailsFields({ channel, connection }: { channel: Channel; connection?: Connection }) {
  const t = useTranslations();
  const fieldsOf = (group: Group) => (
    <DescribedFields group={group} fields={channel[group]} connection={connection} />
  );
  // The hotel is then created or chosen in the next step, and its settings with it.
  const codeForNow = !connection && channel.newHotel?.listsHotels ? channel.newHotel.hotelCode : null;

  if (channel.swapsLinks)
    return (
      <>
        <Input
          name="name"
          label={t("listings.site")}
          help={t("listings.siteHelp")}
          required
          autoFocus={!connection}
          defaultValue={connection?.name}
        />
        {fieldsOf("settings")}
      </>
    );

  const [rare, usual] = partition(codeForNow ? [] : channel.settings, (field) => field.rare === true);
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
        {codeForNow ? (
          <input type="hidden" name="hotelCode" value={codeForNow} />
        ) : (
          <Input
            name="hotelCode"
            label={t("connecting.hotelCode")}
            help={
              channel.newHotel && (!connection || connection.state === "inactive")
                ? t("connecting.hotelCodeOrNew", { code: channel.newHotel.hotelCode })
                : t("connecting.hotelCodeHelp")
            }
            required
            autoFocus={!connection}
            defaultValue={connection?.hotelCode}
          />
        )}
      </div>
      {channel.needsEndpoint && address}
      {channel.credentials.length > 0 && (
        <Fieldset
          legend={t("connecting.credentials")}
          help={connection ? t("connecting.savedCredentialsHelp") : t("connecting.credentialsHelp")}
        >
          <div className={clsx("grid gap-3", channel.credentials.length > 1 && "sm:grid-cols-2")}>
            {fieldsOf("credentials")}
          </div>
        </Fieldset>
      )}
      <DescribedFields group="settings" fields={usual} connection={connection} />
      {!channel.needsEndpoint && address}
      {rare.length > 0 && (
        <Folded title={t("connecting.moreSettings")}>
          <DescribedFields group="settings" fields={rare} connection={connection} />
        </Folded>
      )}
    </>
  );
}
