import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
  timingSafeEqual,
} from "node:crypto";

/** A key for one purpose, so that no two uses of the installation's secret share one. */
export function deriveKey(secret: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "roomwire", purpose, 32));
}

export interface Cipher {
  encrypt(text: string): string;
  /** Null when it was encrypted under another secret. */
  decrypt(sealed: string): string | null;
  /** Equal for equal texts, and useless for guessing one without the secret. */
  fingerprint(text: string): string;
}

/** AES-256-GCM, stored as `v1.<nonce>.<tag>.<ciphertext>` in base64url. The `previous` secret only decrypts. */
export function createCipher(secret: string, previous?: string): Cipher {
  const key = deriveKey(secret, "credentials");
  const older = previous === undefined ? undefined : createCipher(previous);
  const fingerprintKey = deriveKey(secret, "fingerprints");
  return {
    fingerprint: (text) => createHmac("sha256", fingerprintKey).update(text).digest("base64url"),
    encrypt(text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv("aes-256-gcm", key, nonce);
      const data = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
      return ["v1", ...[nonce, cipher.getAuthTag(), data].map((part) => part.toString("base64url"))].join(
        ".",
      );
    },
    decrypt(sealed) {
      const [, nonce, tag, data] = sealed.split(".").map((part) => Buffer.from(part, "base64url"));
      if (!nonce || !tag || !data) return null;
      try {
        const decipher = createDecipheriv("aes-256-gcm", key, nonce).setAuthTag(tag);
        return Buffer.concat([decipher.update(data), decipher.final()]).toString("utf8");
      } catch {
        return older?.decrypt(sealed) ?? null;
      }
    },
  };
}

export function newToken(): string {
  return randomBytes(24).toString("base64url");
}

/** A fast hash is enough for tokens, which are random; passwords have their own. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export function matchesToken(token: string, hash: string): boolean {
  return timingSafeEqual(Buffer.from(hashToken(token)), Buffer.from(hash));
}
