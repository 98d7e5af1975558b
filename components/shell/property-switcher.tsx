import { Check, ChevronDown, LayoutList, Plus } from "lucide-react";
import { useSelectedLayoutSegment } from "next/navigation";
import { useTranslations } from "use-intl";
import { propertyPath } from "../paths";
import { useProperty } from "../property";
import { Button } from "../ui/button";
import { Menu, MenuGroup, MenuLink, MenuSeparator } from "../ui/menu";

export function PropertySwitcher() {
  const t = useTranslations();
  const { code, catalog, me } = useProperty();
  const segment = useSelectedLayoutSegment() ?? "calendar";
  return (
    <Menu
      trigger={
        <Button variant="ghost" size="sm" className="max-w-full">
          <span className="truncate">{catalog.property.name}</span>
          <ChevronDown aria-hidden className="size-4 shrink-0 text-muted" />
        </Button>
      }
    >
      <MenuGroup label={t("shell.properties")}>
        {me.properties.map((property) => (
          <MenuLink
            key={property.code}
            href={propertyPath(property.code, segment === "overview" ? "/today" : `/${segment}`)}
            icon={property.code === code ? Check : undefined}
          >
            {property.name}
          </MenuLink>
        ))}
        {me.properties.length > 1 && (
          <MenuLink href={propertyPath(code, "/overview")} icon={LayoutList}>
            {t("shell.allProperties")}
          </MenuLink>
        )}
      </MenuGroup>
      {me.user.createsProperties && (
        <>
          <MenuSeparator />
          <MenuLink href="/new-property" icon={Plus}>
            {t("shell.addProperty")}
          </MenuLink>
        </>
      )}
    </Menu>
  );
}
