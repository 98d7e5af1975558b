import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { addressLine, personNamed } from "@/domain/reservations/profiles";
import { requestsBeside } from "@/domain/reservations/requests";
import { browserLocale, formatNight } from "../../format";
import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Card, Section } from "../../ui/page";
import type { Reservation } from "../wording";
import { CardPart, ContactLinks, hasContacts, OtherProfiles, PersonLine } from "./profile-details";

/** The time has no zone, so it is read and shown as UTC, which leaves it as it was written. */
const sayLocalTime = (at: string) =>
  new Date(`${at}Z`).toLocaleString(browserLocale(), {
    dateStyle: "medium",
    timeStyle: "short",
    timeZone: "UTC",
  });

export function GuestSection({ reservation }: { reservation: Reservation }) {
  const { guest, erased, memberships, journeys, profiles } = reservation;
  const person = personNamed(profiles, guest?.name);
  const company = hasContacts(profiles?.company)
    ? ""
    : [guest?.company ?? profiles?.company?.name, profiles?.company?.number].filter(Boolean).join(", ");
  const requests = requestsBeside(reservation.arrivalTime, reservation.requests);
  const t = useTranslations();
  const { can } = useProperty();
  const parts = person?.address ?? { lines: guest?.address ? [guest.address] : [], country: guest?.country };
  const country =
    parts.country && new Intl.DisplayNames(browserLocale(), { type: "region" }).of(parts.country);
  const address = addressLine({ ...parts, country });
  return (
    <Section title={t("reservationPage.guest")}>
      <RoleNotice needs="see-guests" />
      {erased && <Notice>{t("reservationPage.guestErased")}</Notice>}
      {can("see-guests") && !erased && (
        <Card className="wrap-anywhere flex break-inside-avoid flex-col items-start gap-1">
          <PersonLine
            className="font-medium"
            person={person ?? { name: guest?.name ?? t("reservationPage.noName") }}
          />
          {company && <p>{company}</p>}
          <ContactLinks email={guest?.email ?? person?.email} phone={person?.phone ?? guest?.phone} />
          {address && <p>{address}</p>}
          {profiles?.travelPurpose && <p>{t(`profile.${profiles.travelPurpose}`)}</p>}
          {memberships.map(({ programme, number, expiresOn }) => (
            <p key={`${programme} ${number}`}>
              {expiresOn
                ? t("profile.memberUntil", { programme, number, date: formatNight(expiresOn) })
                : t("reservationPage.membership", { programme, number })}
            </p>
          ))}
          {journeys.map(({ direction, mode, number, at }) => (
            <p key={[direction, mode, number, at].join()}>
              {t(direction === "arrival" ? "reservationPage.arrivesBy" : "reservationPage.leavesBy", {
                journey: [mode, number, at && sayLocalTime(at)].filter(Boolean).join(", "),
              })}
            </p>
          ))}
          {profiles && <OtherProfiles profiles={profiles} guestName={guest?.name} />}
          {requests.length > 0 && (
            <CardPart title={t("reservationPage.requests")}>
              <p className="whitespace-pre-line">{requests.join("\n")}</p>
            </CardPart>
          )}
        </Card>
      )}
    </Section>
  );
}
