import { HARBOUR, post } from "../fixtures";

export function exchange(url: string, { clientId, clientSecret } = HARBOUR.credentials) {
  return post(
    `${url}/booking-com/token-based-authentication/exchange`,
    { "content-type": "application/json" },
    JSON.stringify({ client_id: clientId, client_secret: clientSecret }),
  );
}

export type BookingComCaller = Awaited<ReturnType<typeof signIn>>;

/** Calls the B.XML endpoints with a fresh token. */
export async function signIn(url: string) {
  const { jwt } = JSON.parse((await exchange(url)).body);
  const call = (endpoint: string, content: string, headers = {}, signal?: AbortSignal) =>
    post(
      `${url}/booking-com/hotels/xml/${endpoint}`,
      {
        authorization: `Bearer ${jwt}`,
        "content-type": "application/xml",
        "accept-version": "1.1",
        ...headers,
      },
      `<request>${content}</request>`,
      signal,
    );
  /** One `date` element for the double room. */
  const update = (dates: string, content: string, signal?: AbortSignal) =>
    call("availability", `<room id="50010001"><date ${dates}>${content}</date></room>`, {}, signal);
  return { call, update };
}

export const FLEXIBLE = '<currencycode>EUR</currencycode><rate id="71"/>';
