"use client";

import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { signIn } from "./session";

export function SignInForm({ next }: { next: string }) {
  return (
    <Form onSubmit={({ text, raw }) => signIn({ email: text("email"), password: raw("password") }, next)}>
      <Input name="email" label="E-mail address" type="email" autoComplete="username" required autoFocus />
      <Input name="password" label="Password" type="password" autoComplete="current-password" required />
      <FormFault />
      <SubmitButton>Sign in</SubmitButton>
    </Form>
  );
}
