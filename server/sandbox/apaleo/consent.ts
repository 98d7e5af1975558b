import type { ChannelRequest, Received, Reply, World } from "../core/channel";
import { textReply } from "../core/http";
import { type Hotel, loopbackUrlSchema } from "../core/state";
import { element, nest } from "../xml/write-xml";
import { bindingOf, issue } from "./auth";
import { CHANNEL } from "./replies";

function page(hotels: Hotel[], clientId: string, scopes: string[]): Reply {
  const title = "apaleo (sandbox)";
  const button = (value: string, label: string) => element("button", { name: "answer", value }, label);
  const main = element(
    "main",
    { style: "font: 16px/1.5 system-ui; max-width: 32rem; margin: 3rem auto; padding: 0 1rem" },
    nest("h1", title),
    nest("p", `${clientId} asks for access to ${hotels.map(({ name }) => name).join(", ")}:`),
    nest(
      "ul",
      scopes.map((scope) => nest("li", scope)),
    ),
    element("form", { method: "post" }, button("allow", "Allow"), " ", button("deny", "Deny")),
  );
  const html = element("html", { lang: "en" }, nest("head/title", title), nest("body", main));
  const headers = { "content-type": "text/html; charset=utf-8" };
  return { status: 200, headers, body: `<!DOCTYPE html>${html.xml}` };
}

/** The page on which a hotelier lets a store app in. It asks nobody to sign in first. */
export function receiveConsentVisit({ method, query, body }: ChannelRequest, world: World): Received {
  const clientId = query.get("client_id") ?? "";
  const hotels = world.store.state.hotels.filter(
    ({ channel, credentials }) => channel === CHANNEL && credentials.clientId === clientId,
  );
  const returnUrl = loopbackUrlSchema.safeParse(query.get("redirect_uri")).data;
  const scopes = (query.get("scope") ?? "").split(" ");

  function answer(): Reply {
    const [hotel] = hotels;
    if (!hotel) return textReply(400, "No app has this client_id.");
    if (!returnUrl) return textReply(400, "The redirect_uri must be an address on this machine.");
    const sendBack = (name: "code" | "error", value: string) => {
      const address = new URL(returnUrl);
      address.searchParams.set(name, value);
      address.searchParams.set("state", query.get("state") ?? "");
      return textReply(303, "", { location: address.href });
    };
    if (query.get("response_type") !== "code") return sendBack("error", "unsupported_response_type");
    if (!scopes.includes("offline_access")) return sendBack("error", "invalid_scope");
    if (method === "GET") return page(hotels, clientId, scopes);
    if (new URLSearchParams(body).get("answer") !== "allow") return sendBack("error", "access_denied");
    for (const { asks } of hotels) delete asks?.consent;
    const boundTo = bindingOf(returnUrl, query.get("code_challenge"));
    return sendBack("code", issue(world, "code", hotel.credentials, boundTo));
  }
  return { operation: "set-up", hotels, answer };
}
