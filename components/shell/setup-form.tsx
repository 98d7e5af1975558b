"use client";

import { Refusal } from "@/domain/refusal";
import { useTRPCClient } from "../trpc";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { signIn } from "./session";

export function SetupForm({ token }: { token: string }) {
  const client = useTRPCClient();

  async function submit({ text, raw }: FormValues) {
    // Nobody could reset the only admin's mistyped password.
    if (raw("again") !== raw("password")) throw new Refusal("again: The two passwords differ.");
    const account = { email: text("email"), password: raw("password") };
    await client.access.createFirstAdmin.mutate({ token, name: text("name"), ...account });
    await signIn(account, "/");
  }

  return (
    <Form onSubmit={submit}>
      <Input name="name" label="Your name" autoComplete="name" required autoFocus />
      <Input name="email" label="E-mail address" type="email" autoComplete="username" required />
      <Input
        name="password"
        label="Password"
        type="password"
        autoComplete="new-password"
        help="At least 10 characters."
        required
      />
      <Input name="again" label="Password again" type="password" autoComplete="new-password" required />
      <FormFault />
      <SubmitButton>Create admin</SubmitButton>
    </Form>
  );
}
