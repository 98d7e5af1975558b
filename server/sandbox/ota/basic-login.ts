import type { IncomingHttpHeaders } from "node:http";
import type { Login } from "./soap";

/** Both parts are empty where the request has no Basic authentication. */
export function basicLogin({ authorization = "" }: IncomingHttpHeaders): Login {
  const [, encoded = ""] = /^Basic (\S+)$/.exec(authorization) ?? [];
  const [username = "", ...rest] = Buffer.from(encoded, "base64").toString().split(":");
  return { username, password: rest.join(":") };
}
