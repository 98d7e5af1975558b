import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { requestsBeside } from "@/domain/reservations/requests";
import { browserLocale } from "../../format";
import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Card, Section } from "../../ui/page";
import type { Reservation } from "../wording";

/** The time has no zone, so it is read and shown as UTC, which leaves it as it was written. */
const sayLocalTime = (at: string) =>
  new Date(`${at}Z`).toLocaleString(browserLocale(), {
    dateStyle: "medium",
    timeStyle: "short",
    timeZone: "UTC",
  });

export function GuestSection({ reservation }: { reservation: Reservation }) {
  const { guest, erased, memberships, journeys } = reservation;
  const requests = requestsBeside(reservation.arrivalTime, reservation.requests);
  const t = useTranslations();
  const { can } = useProperty();
  const country =
    guest?.country && new Intl.DisplayNames(browserLocale(), { type: "region" }).of(guest.country);
  return (
    <Section title={t("reservationPage.guest")}>
      <RoleNotice needs="see-guests" />
      {erased && <Notice>{t("reservationPage.guestErased")}</Notice>}
      {can("see-guests") && !erased && (
        <Card className="wrap-anywhere flex break-inside-avoid flex-col items-start gap-1">
          <p className="font-medium">{guest?.name ?? t("reservationPage.noName")}</p>
          {guest?.company && <p>{guest.company}</p>}
          {guest?.email && (
            <a className="link" href={`mailto:${encodeURIComponent(guest.email).replace("%40", "@")}`}>
              {guest.email}
            </a>
          )}
          {guest?.phone && (
            <a className="link" href={`tel:${guest.phone.replace(/[^\d+]/g, "")}`}>
              {guest.phone}
            </a>
          )}
          {(guest?.address || country) && <p>{[guest?.address, country].filter(Boolean).join(", ")}</p>}
          {memberships.map((membership) => (
            <p key={JSON.stringify(membership)}>{t("reservationPage.membership", { ...membership })}</p>
          ))}
          {journeys.map(({ direction, mode, number, at }) => (
            <p key={[direction, mode, number, at].join()}>
              {t(direction === "arrival" ? "reservationPage.arrivesBy" : "reservationPage.leavesBy", {
                journey: [mode, number, at && sayLocalTime(at)].filter(Boolean).join(", "),
              })}
            </p>
          ))}
          {requests.length > 0 && (
            <div className="mt-2 w-full border-t pt-3">
              <h3 className="text-muted text-xs">{t("reservationPage.requests")}</h3>
              <p className="whitespace-pre-line">{requests.join("\n")}</p>
            </div>
          )}
        </Card>
      )}
    </Section>
  );
}
