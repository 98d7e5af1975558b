"use client";

import { NameAndCode } from "../catalog/name-and-code";
import { propertyPath } from "../paths";
import { Doorway } from "../shell/doorway";
import { signOut } from "../shell/session";
import { useTRPCClient } from "../trpc";
import { Button, ButtonLink } from "../ui/button";
import { Select } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useHydrated } from "../ui/use-hydrated";
import { TimeZoneSelect } from "./time-zone-select";

function PropertyForm() {
  const client = useTRPCClient();
  const names = new Intl.DisplayNames("en", { type: "currency" });
  const currencies = Intl.supportedValuesOf("currency").map((value) => ({
    value,
    label: `${value} · ${names.of(value)}`,
  }));

  async function submit({ text }: FormValues) {
    const { code } = await client.catalog.createProperty.mutate({
      name: text("name"),
      code: text("code"),
      timezone: text("timezone"),
      currency: text("currency"),
    });
    location.assign(propertyPath(code, "/today"));
  }

  return (
    <Form onSubmit={submit}>
      <NameAndCode lowerCase codeHelp="Part of its address." />
      <TimeZoneSelect defaultValue={new Intl.DateTimeFormat().resolvedOptions().timeZone} />
      <Select
        name="currency"
        label="Currency"
        help="Every price is in it, so it cannot change later."
        required
        options={[{ value: "", label: "Choose…" }, ...currencies]}
      />
      <FormFault />
      <SubmitButton>Create property</SubmitButton>
    </Form>
  );
}

export function NewProperty({ allowed, first }: { allowed: boolean; first: boolean }) {
  // The lists of zones and currencies are the browser's.
  const inBrowser = useHydrated();
  const leave = first ? (
    <Button variant="ghost" onClick={() => signOut()}>
      Sign out
    </Button>
  ) : (
    <ButtonLink variant="ghost" href="/">
      Cancel
    </ButtonLink>
  );
  if (!allowed) {
    return (
      <Doorway title="You have no property yet" description="Ask an admin to add you under Settings, People.">
        {leave}
      </Doorway>
    );
  }
  return (
    <Doorway
      title={first ? "Add your first property" : "Add a property"}
      description="Rooms, rates and channels come next."
    >
      {inBrowser && <PropertyForm />}
      {leave}
    </Doorway>
  );
}
