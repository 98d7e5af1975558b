"use client";

import { useTranslations } from "use-intl";
import { Doorway } from "@/components/shell/doorway";
import { Button } from "@/components/ui/button";

export default function ErrorPage({ retry }: { retry(): void }) {
  const t = useTranslations();
  return (
    <Doorway title={t("shell.errorTitle")} description={t("shell.errorHelp")}>
      <Button variant="primary" onClick={() => retry()}>
        {t("ui.tryAgain")}
      </Button>
    </Doorway>
  );
}
