import { missing } from "../ota/replies";
import { soapPush } from "../ota/reservations";
import { type Service, updateServices } from "../ota/services";
import type { Envelope, Login } from "../ota/soap";
import { soapChannel } from "../ota/soap-channel";
import { find } from "../xml/read-xml";
import { element, type Markup, nest } from "../xml/write-xml";

const HTNG = "http://htng.org/1.1/Header/";

function credentialsIn({ header }: Envelope) {
  const htng = find(header, "HTNGHeader");
  const [systemId, username, password] = [
    ["systemId"],
    ["Credential", "userName"],
    ["Credential", "password"],
  ].map((path) => find(htng, "From", ...path)?.text);
  const complete = htng?.namespace === HTNG && /^\d+$/.test(find(htng, "echoToken")?.text ?? "");
  return complete && systemId && username && password ? { username, password, systemId } : undefined;
}

function htngHeader({ username, password }: Login, now: Date): Markup {
  return element(
    "HTNGHeader",
    { xmlns: HTNG },
    nest(
      "From",
      nest("systemId", "Convert5"),
      nest("Credential", nest("userName", username), nest("password", password)),
    ),
    nest("echoToken", Math.floor(now.getTime() / 1000)),
  );
}

const PING: Service = {
  operation: "ping",
  hotelCodeIn: (_, account) => account[0]?.hotelCode,
  answer(message) {
    const data = find(message, "EchoData");
    if (!data) throw missing("EchoData");
    return [nest("EchoData", data.text)];
  },
};

/** Only the header is published. Inference: the bodies are OpenTravel's, as its schemas describe them. */
export const allora = soapChannel({
  id: "allora",
  name: "Allora",
  credentialFields: ["username", "password", "systemId"],
  services: {
    OTA_PingRQ: PING,
    ...updateServices({
      stopSell: "Master",
      removesMaximum: true,
      maximumNeedsTime: true,
      severalRooms: true,
    }),
  },
  credentialsIn,
  push: soapPush(htngHeader),
});
