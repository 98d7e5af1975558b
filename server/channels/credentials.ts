import { z } from "zod";
import { asIssue } from "@/domain/issues";
import type { Message } from "@/domain/message";

/** Stands for a secret in the log and the preview. */
export const HIDDEN = "********";

/** A credential that is refused in the same words whether it is missing or blank. */
export const requiredText = (refusal: Message) => z.string(asIssue(refusal)).trim().min(1, asIssue(refusal));

export const basicAuth = (username: string, password: string) =>
  `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
