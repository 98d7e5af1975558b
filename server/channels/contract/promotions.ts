import type { PromotionTerms } from "@/domain/selling/promotion";
import type { Statement } from "./statement";

/** For a channel that applies the hotel's promotions. Those that it takes are in `Terms.hotel.promotions`. */
export interface Promotions {
  /** How many it takes for one hotel, where it has a limit. */
  most?: number;
  /** Why the channel cannot take this promotion, or null if it can. */
  whyNot(promotion: PromotionTerms): Statement | null;
}
