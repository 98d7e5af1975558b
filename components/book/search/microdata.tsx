import type { Views } from "../api";

// Google checks a page's prices against those that it was sent, and asks for microdata rather than JSON-LD.

type View = Views["search"];

const typed = (...types: string[]) => ({ itemScope: true, itemType: types.join(" ") });

export const HOTEL = typed("https://schema.org/Hotel");
const ADDRESS = typed("https://schema.org/PostalAddress");
const ROOM = typed("https://schema.org/HotelRoom", "https://schema.org/Product");
const OFFER = typed("https://schema.org/Offer", "https://schema.org/LodgingReservation");
const PRICE = typed("https://schema.org/CompoundPriceSpecification");

function Facts({ facts }: { facts: Record<string, string | number | null> }) {
  return Object.entries(facts).map(
    ([name, value]) => value !== null && <meta key={name} itemProp={name} content={String(value)} />,
  );
}

/** Inside the element that is the `HOTEL`. Its offer is the first price that the page shows. */
export function HotelFacts({ view: { hotel, marked, offered } }: { view: View }) {
  const { identifier, address } = marked;
  const [first] = offered?.rooms.flatMap(({ plans }) => plans) ?? [];
  return (
    <div hidden>
      <Facts facts={{ name: hotel.name, identifier }} />
      {address && (
        <div itemProp="address" {...ADDRESS}>
          <Facts
            facts={{
              streetAddress: address.street,
              addressLocality: address.city,
              addressRegion: address.region,
              postalCode: address.postalCode,
              addressCountry: address.country,
            }}
          />
        </div>
      )}
      {first && <Offer as="makesOffer" marked={marked} amount={first.amount} />}
      {marked.withRooms &&
        offered?.rooms.map(
          ({ code, name, plans }) =>
            plans.length > 0 && (
              <div key={code} itemProp="containsPlace" {...ROOM}>
                <Facts facts={{ name }} />
                {plans.map((plan) => (
                  <Offer key={plan.code} as="offers" marked={marked} amount={plan.amount} />
                ))}
              </div>
            ),
        )}
    </div>
  );
}

function Offer({ as, marked, amount }: { as: string; marked: View["marked"]; amount: string }) {
  return (
    <div itemProp={as} {...OFFER}>
      <Facts facts={{ checkinTime: marked.checkIn, checkoutTime: marked.checkOut }} />
      <div itemProp="priceSpecification" {...PRICE}>
        <Facts facts={{ price: amount, priceCurrency: marked.currency }} />
      </div>
    </div>
  );
}
