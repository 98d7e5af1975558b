import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import { useConnection } from "../channels/connection";
import { useProperty } from "../property";
import { Section } from "../ui/page";
import type { PageSettings } from "./with-settings";

/** The real page at the width of a phone, beside `children`. It loads again when what it shows has changed. */
export function BesidePreview({ settings, children }: { settings: PageSettings; children: ReactNode }) {
  const t = useTranslations();
  const { code } = useProperty();
  const { state, closure, version, mappingsVersion } = useConnection().connection;
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_23rem]">
      <div className="flex min-w-0 flex-col gap-5">{children}</div>
      <Section title={t("ownPage.preview")}>
        <iframe
          key={[state, closure, version, mappingsVersion, settings.version, settings.logo?.path].join()}
          title={t("ownPage.previewTitle")}
          src={guestPaths(code).home}
          className="h-[34rem] w-full rounded-lg border bg-surface"
        />
      </Section>
    </div>
  );
}
