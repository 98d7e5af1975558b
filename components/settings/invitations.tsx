import { useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { formatInstant } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { IconButton } from "../ui/button";
import { Section } from "../ui/page";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";

export function Invitations() {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const { access } = useTRPC();
  const items = useQuery(access.invitations.queryOptions({ property })).data?.items ?? [];
  const withdraw = useSave(access.withdrawInvitation.mutationOptions());
  if (items.length === 0) return null;
  return (
    <Section title={t("people.invited")} description={t("people.invitedHelp")}>
      <Table
        label={t("people.invited")}
        head={
          <>
            <Th>{t("people.person")}</Th>
            <Th>{t("people.role")}</Th>
            <ActionsTh />
          </>
        }
      >
        {items.map(({ id, email, role, expiresAt }) => (
          <tr key={id}>
            <Td className="wrap-anywhere">
              {email}
              <Note>{t("people.until", { time: formatInstant(expiresAt, catalog.property.timezone) })}</Note>
            </Td>
            <Td>{t(`role.name-${role}`)}</Td>
            <ActionsTd>
              <IconButton
                icon={Trash2}
                label={t("people.withdraw", { email })}
                onClick={() => withdraw({ property, id }).catch(toastError)}
              />
            </ActionsTd>
          </tr>
        ))}
      </Table>
    </Section>
  );
}
