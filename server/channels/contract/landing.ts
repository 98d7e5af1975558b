import type { PropertyDetails } from "@/domain/content/content";
import type { Message } from "@/domain/message";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";

export interface ListedProperty extends PropertyDetails {
  hotelCode: string;
  name: string;
}

/** What a guest had chosen on the channel. Whatever its link leaves out or garbles is absent. */
export interface Arrival extends Partial<StayDates>, Partial<Party> {
  hotelCode: string;
  channelRoom?: string | undefined;
}

/** For a channel that only advertises, and sends its guests to the hotel's booking page. */
export interface Landing<Settings> {
  /** What the hotel must still give before it can be listed. */
  missing(property: ListedProperty): Message[];
  /** For an admin to upload there. They cover all the properties of one account. `url` is where its links must lead. */
  files(
    properties: [ListedProperty, ...ListedProperty[]],
    account: { settings: Settings; url: string },
  ): { label: Message; fileName: string; text: string }[];
  readLink(query: URLSearchParams): Arrival;
}
