import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { nameRoomRate } from "../../catalog/wording";
import { formatDecimalPrice, formatInstant, formatStay } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { ActionButton } from "../../ui/action-button";
import { Button } from "../../ui/button";
import { useConfirm } from "../../ui/confirm";
import { Section } from "../../ui/page";
import { type Secret, SecretDialog } from "../../ui/secret-dialog";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../../ui/table";
import { useSave } from "../../use-save";

/** Nothing, for a hotel that has sent none lately. */
export function SentOffers() {
  const [t, trpc, confirm] = [useTranslations(), useTRPC(), useConfirm()];
  const { code: property, catalog, href } = useProperty();
  const items = useQuery(trpc.direct.offers.queryOptions({ property })).data?.items ?? [];
  const save = useSave(trpc.direct.withdrawOffer.mutationOptions());
  const [shown, setShown] = useState<Secret>();
  if (items.length === 0) return null;

  async function withdraw(id: string, name: string) {
    const question = {
      title: t("offers.withdrawQuestion", { name }),
      description: t("offers.withdrawEffect"),
    };
    if (await confirm({ ...question, action: t("offers.withdraw"), danger: true }))
      await save({ property, id });
  }

  const head = (
    <>
      <Th>{t("offers.guest")}</Th>
      <Th className="max-md:hidden">{t("offers.options")}</Th>
      <Th>{t("offers.status")}</Th>
      <ActionsTh />
    </>
  );
  return (
    <Section title={t("offers.title")}>
      <Table label={t("offers.title")} head={head}>
        {items.map(
          ({ id, guestName, state, holds, expiresAt, options, currency, url, reservationId, ...dates }) => {
            const status = t(`offers.state-${state}`, {
              until: formatInstant(expiresAt, catalog.property.timezone),
            });
            return (
              <tr key={id}>
                <Td className="wrap-anywhere">
                  {guestName}
                  <Note>{formatStay(dates)}</Note>
                </Td>
                <Td className="max-md:hidden">
                  {options.map((option) => {
                    const name = nameRoomRate(catalog, option);
                    return (
                      <p key={name}>
                        {t("offers.option", { name, total: formatDecimalPrice(option.total, currency) })}
                      </p>
                    );
                  })}
                </Td>
                <Td>
                  {reservationId ? (
                    <Link className="link" href={href(`/reservations/${reservationId}`)}>
                      {status}
                    </Link>
                  ) : (
                    status
                  )}
                  {holds && <Note>{t("offers.held")}</Note>}
                </Td>
                <ActionsTd>
                  {url && (
                    <Button
                      size="sm"
                      onClick={() =>
                        setShown({
                          title: t("offers.link"),
                          description: guestName,
                          values: { [t("offers.link")]: url },
                        })
                      }
                    >
                      {t("offers.showLink")}
                    </Button>
                  )}
                  {state === "open" && (
                    <ActionButton size="sm" action={() => withdraw(id, guestName)}>
                      {t("offers.withdraw")}
                    </ActionButton>
                  )}
                </ActionsTd>
              </tr>
            );
          },
        )}
      </Table>
      {shown && <SecretDialog {...shown} onClose={() => setShown(undefined)} />}
    </Section>
  );
}
