import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";

export const passwordInput = z
  .string()
  .min(10, asIssue(msg("access.passwordTooShort")))
  .max(1000);

// One of OWASP's scrypt settings: 32 MiB, three times over.
const COST = { N: 2 ** 15, r: 8, p: 3 };

function stretch(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize("NFKC"), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** The hash carries its own cost, so that the cost can rise without locking anyone out. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await stretch(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt.toString("base64url"), key.toString("base64url")].join("$");
}

export async function matchesPassword(password: string, hash: string): Promise<boolean> {
  // Takes as long as a wrong password, so that the reply does not tell who has an account.
  if (!hash) return hashPassword(password).then(() => false);
  const [, N, r, p, salt = "", key = ""] = hash.split("$");
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  return timingSafeEqual(
    await stretch(password, Buffer.from(salt, "base64url"), cost),
    Buffer.from(key, "base64url"),
  );
}
