import { returnFromConsent } from "@/server/connections/consent";
import { webRuntime } from "@/server/runtime";

export function GET(request: Request) {
  return returnFromConsent(webRuntime(), request);
}
