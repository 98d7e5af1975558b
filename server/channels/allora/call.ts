import { msg } from "@/domain/message";
import type { Link } from "../contract/link";
import { callSoap, type SoapProfile } from "../ota/call";
import { otaRequest } from "../ota/message";
import { successOf } from "../ota/reply";
import { type Markup, nest, tag } from "../xml/write";
import type { Credentials } from "./account";

/** The header's token is a timestamp that must be unique, so it counts milliseconds. */
function htngHeader({ systemId, username, password }: Credentials, now: Date): Markup {
  const credential = nest("Credential", nest("userName", username), nest("password", password));
  return tag(
    "HTNGHeader",
    { xmlns: "http://htng.org/1.1/Header/" },
    nest("From", nest("systemId", systemId), credential),
    nest("To/systemId", "Convert5"),
    nest("echoToken", now.getTime()),
  );
}

// Inference: the document names no action.
export const soap: SoapProfile<Credentials> = {
  name: "Allora",
  header: htngHeader,
  soapAction: ({ name }) => name,
};

/** Inference: the document names no request that changes nothing, and this is OpenTravel's. */
export async function check(link: Link<Credentials, unknown>): Promise<void> {
  const ping = otaRequest("OTA_PingRQ", {}, link.now(), nest("EchoData", "Roomwire"));
  successOf(await callSoap(soap, link, "Test", ping), (words) => msg("allora.testRefused", { words }));
}
