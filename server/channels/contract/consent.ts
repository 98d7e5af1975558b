import type { Link } from "./link";

/** What ties one visit to the consent page to its return: OAuth's `redirect_uri` and PKCE's verifier. */
export interface ConsentVisit {
  returnUrl: string;
  verifier: string;
}

/**
 * For a channel where a person lets Roomwire in on the channel's own page: OAuth's authorisation-code flow.
 * Roomwire keeps the refresh token, and lends it to the connector through `link.renewGrant`.
 */
export interface Consent<Credentials, Settings> {
  /** Whether a connection with these settings signs in this way. */
  isNeeded(settings: Settings): boolean;
  /** The address of the page. The channel must send `state` back unchanged. */
  page(visit: ConsentVisit & { state: string }, link: Link<Credentials, Settings>): string;
  /** Gives the refresh token for the code with which the person came back. */
  redeem(visit: ConsentVisit & { code: string }, link: Link<Credentials, Settings>): Promise<string>;
}
