import type { Message } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import type { FormField } from "@/server/channels/contract/form";

/** As the API gives a label: in English, and as data beside it. */
export function describeLabel<Labelled extends { label: Message }>({ label, ...rest }: Labelled) {
  return { ...rest, label: inEnglish(label), labelMessage: label };
}

/** A connector's form as the API gives it. */
export function describeForm(form: FormField[]) {
  return form.map(({ help, choices, ...field }) => ({
    ...describeLabel(field),
    ...(help && { help: inEnglish(help), helpMessage: help }),
    ...(choices && { choices: choices.map(describeLabel) }),
  }));
}
