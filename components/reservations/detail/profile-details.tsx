import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { asMessage, listParam } from "@/domain/message";
import {
  addressLine,
  type Contacts,
  fullName,
  type Organisation,
  type Person,
  type Profiles,
  personNamed,
  traitsOf,
} from "@/domain/reservations/profiles";
import { Said } from "../../messages";
import { Badge } from "../../ui/badge";

export function ContactLinks({ email, phone }: Pick<Contacts, "email" | "phone">) {
  return (
    <>
      {email && (
        <a className="link" href={`mailto:${encodeURIComponent(email).replace("%40", "@")}`}>
          {email}
        </a>
      )}
      {phone && (
        <a className="link" href={`tel:${phone.replace(/[^\d+]/g, "")}`}>
          {phone}
        </a>
      )}
    </>
  );
}

/** A name, with whatever else is known of its bearer on the same line. */
export function PersonLine({ person, className }: { person: Person; className?: string }) {
  const t = useTranslations();
  const traits = traitsOf(person);
  return (
    <p className="flex flex-wrap items-baseline gap-x-2">
      <span className={className}>{fullName(person)}</span>
      {person.vip && <Badge tone="accent">{t("profile.vip")}</Badge>}
      {traits.length > 0 && (
        <span className="text-muted">
          <Said message={asMessage(listParam(traits, "comma"))} />
        </span>
      )}
    </p>
  );
}

function ContactLines({ contacts }: { contacts: Contacts }) {
  return (
    <>
      <ContactLinks {...contacts} />
      {contacts.address && <p>{addressLine(contacts.address)}</p>}
    </>
  );
}

/** A part of the guest's card, under a rule. */
export function CardPart({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="mt-2 flex w-full flex-col items-start gap-1 border-t pt-3">
      <h3 className="text-muted text-xs">{title}</h3>
      {children}
    </div>
  );
}

function Firm({ title, firm }: { title: string; firm: Organisation }) {
  const { name, number, contactPerson } = firm;
  return (
    <CardPart title={title}>
      <p>{[name, number].filter(Boolean).join(", ")}</p>
      <ContactLines contacts={firm} />
      {contactPerson && <PersonLine person={contactPerson} />}
      {contactPerson && <ContactLines contacts={contactPerson} />}
    </CardPart>
  );
}

export const hasContacts = (firm: Organisation | undefined) =>
  Boolean(firm?.email ?? firm?.phone ?? firm?.address ?? firm?.contactPerson);

/** The others whom a booking names. A firm that has only a name and a number is shown elsewhere on the page. */
export function OtherProfiles({
  profiles,
  guestName,
}: {
  profiles: Profiles;
  guestName: string | undefined;
}) {
  const t = useTranslations();
  const { people, company, agent } = profiles;
  const guest = personNamed(profiles, guestName);
  const others = people.filter((person) => person !== guest);
  return (
    <>
      {others.length > 0 && (
        <CardPart title={t("profile.others")}>
          {others.map((person) => (
            <div key={`${person.name} ${person.birthDate}`} className="flex flex-col items-start gap-1">
              <PersonLine person={person} />
              <ContactLines contacts={person} />
            </div>
          ))}
        </CardPart>
      )}
      {company && hasContacts(company) && <Firm title={t("revision.of-company")} firm={company} />}
      {agent && hasContacts(agent) && <Firm title={t("revision.of-travelAgent")} firm={agent} />}
    </>
  );
}
