import { z } from "zod";

/** Stands for a secret in the log and the preview. */
export const HIDDEN = "********";

/** A credential that is refused in the same words whether it is missing or blank. */
export const requiredText = (refusal: string) => z.string(refusal).trim().min(1, refusal);

export const basicAuth = (username: string, password: string) =>
  `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
