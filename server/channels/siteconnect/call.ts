import type { Link } from "../connector";
import type { Credentials, Settings } from "../ota/account";
import { callSoap, type SoapProfile } from "../ota/call";
import type { OtaRequest } from "../ota/message";
import { usernameToken } from "../ota/soap";

const profile: SoapProfile<Credentials> = {
  // Many channels speak SiteConnect, and it is the channel that answers.
  name: "The channel",
  header: usernameToken,
  soapAction: ({ name }) => name.replace("OTA_", ""),
};

export function call(link: Link<Credentials, Settings>, purpose: string, request: OtaRequest) {
  return callSoap(profile, link, purpose, request);
}
