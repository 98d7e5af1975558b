import { CircleUser, KeyRound, LogOut } from "lucide-react";
import { useState } from "react";
import { ROLE_LABELS } from "@/domain/roles";
import { useProperty } from "../property";
import { IconButton } from "../ui/button";
import { Menu, MenuChoice, MenuGroup, MenuItem, MenuLink, MenuSeparator } from "../ui/menu";
import { signOut } from "./session";
import { applyTheme, currentTheme, THEMES } from "./theme";

export function UserMenu() {
  const { me, role, href } = useProperty();
  const [theme, setTheme] = useState(currentTheme);
  const who = (
    <>
      <span className="block font-medium text-ink text-sm">{me.user.name}</span>
      {me.user.email} · {ROLE_LABELS[role]}
    </>
  );
  return (
    <Menu align="end" trigger={<IconButton icon={CircleUser} label="Your account" />}>
      <MenuGroup label={who}>
        <MenuLink icon={KeyRound} href={href("/settings/account")}>
          Password and sign-in
        </MenuLink>
        <MenuItem icon={LogOut} onClick={() => signOut()}>
          Sign out
        </MenuItem>
      </MenuGroup>
      <MenuSeparator />
      <MenuChoice
        label="Appearance"
        value={theme}
        options={THEMES}
        onChange={(chosen) => {
          applyTheme(chosen);
          setTheme(chosen);
        }}
      />
    </Menu>
  );
}
