import { CircleUser, KeyRound, LogOut } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { LANGUAGE_CODES, LANGUAGES } from "@/domain/language";
import { pageLanguage } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { IconButton } from "../ui/button";
import { Menu, MenuChoice, MenuGroup, MenuItem, MenuLink, MenuSeparator } from "../ui/menu";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { signOut } from "./session";
import { applyTheme, currentTheme, THEMES } from "./theme";

export function UserMenu() {
  const t = useTranslations();
  const { me, role, href } = useProperty();
  const [theme, setTheme] = useState(currentTheme);
  const chooseLanguage = useSave(useTRPC().account.chooseLanguage.mutationOptions());
  const who = (
    <>
      <span className="block font-medium text-ink text-sm">{me.user.name}</span>
      {me.user.email} · {t(`role.name-${role}`)}
    </>
  );
  return (
    <Menu align="end" trigger={<IconButton icon={CircleUser} label={t("shell.account")} />}>
      <MenuGroup label={who}>
        <MenuLink icon={KeyRound} href={href("/settings/account")}>
          {t("shell.password")}
        </MenuLink>
        <MenuItem icon={LogOut} onClick={() => signOut()}>
          {t("shell.signOut")}
        </MenuItem>
      </MenuGroup>
      <MenuSeparator />
      <MenuChoice
        label={t("shell.appearance")}
        value={theme}
        options={THEMES.map(({ value, label }) => ({ value, label: t(label) }))}
        onChange={(chosen) => {
          applyTheme(chosen);
          setTheme(chosen);
        }}
      />
      <MenuSeparator />
      <MenuChoice
        label={t("shell.language")}
        value={pageLanguage()}
        options={LANGUAGE_CODES.map((value) => ({ value, label: LANGUAGES[value].name }))}
        // Dates, amounts and the catalogue are all fixed when a page loads.
        onChange={(language) => chooseLanguage({ language }).then(() => location.reload(), toastError)}
      />
    </Menu>
  );
}
