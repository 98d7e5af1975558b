"use client";

import { useQuery } from "@tanstack/react-query";
import { Pencil, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import { Invitations } from "./invitations";
import { type Member, MemberDialog } from "./member-dialog";

export function People() {
  const t = useTranslations();
  const { code: property, catalog, me, can } = useProperty();
  const trpc = useTRPC();
  const members = useQuery(trpc.access.members.queryOptions({ property }, { enabled: can("manage-access") }));
  const setMember = useSave(trpc.access.setMember.mutationOptions());
  const confirm = useConfirm();
  const editing = useEditing(members.data, ({ email }) => email);
  if (!can("manage-access")) return <RoleNotice needs="manage-access" />;

  async function remove({ name, email, version }: Member) {
    const description = t("people.removeHelp", { property: catalog.property.name });
    if (
      await confirm({
        title: t("people.removeTitle", { name }),
        description,
        action: t("ui.remove"),
        danger: true,
      })
    ) {
      await setMember({ property, email, role: null, version });
    }
  }

  return (
    <Section
      title={t("people.title")}
      description={t("people.description")}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => editing.open()}>
          {t("people.invitePerson")}
        </Button>
      }
    >
      <Loaded query={members} what="loading.people">
        {(people) => (
          <Table
            label={t("people.title")}
            head={
              <>
                <Th>{t("people.person")}</Th>
                <Th className="max-sm:px-0">{t("people.role")}</Th>
                <ActionsTh />
              </>
            }
          >
            {people.map((member) => (
              <tr key={member.email}>
                <Td className="wrap-anywhere">
                  <span className="mr-2 font-medium">{member.name}</span>
                  {member.email === me.user.email && <Badge>{t("people.you")}</Badge>}{" "}
                  {member.twoStep && <Badge tone="good">{t("people.twoStep")}</Badge>}
                  <Note>{member.email}</Note>
                </Td>
                <Td className="max-sm:w-0 max-sm:px-0">{t(`role.name-${member.role}`)}</Td>
                <ActionsTd>
                  <IconButton
                    icon={Pencil}
                    label={t("people.editNamed", { name: member.name })}
                    onClick={() => editing.open(member)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={t("people.removeNamed", { name: member.name })}
                    onClick={() => remove(member).catch(toastError)}
                  />
                </ActionsTd>
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      <Invitations />
      {editing.isOpen && <MemberDialog member={editing.entry} onClose={editing.close} />}
    </Section>
  );
}
