import { Globe } from "lucide-react";
import { useTranslations } from "use-intl";
import { useOpenBookingPage } from "../status/use-open-booking-page";
import { ActionButton } from "../ui/action-button";
import { Card } from "../ui/page";

export function PageOffer() {
  const t = useTranslations();
  return (
    <Card className="flex flex-wrap items-center gap-3">
      <Globe aria-hidden className="size-6 shrink-0 text-accent" />
      <div className="flex-1 basis-64">
        <h2 className="font-semibold">{t("ownPage.offerTitle")}</h2>
        <p className="text-muted">{t("ownPage.offerHelp")}</p>
      </div>
      <ActionButton variant="primary" action={useOpenBookingPage()}>
        {t("ownPage.create")}
      </ActionButton>
    </Card>
  );
}
