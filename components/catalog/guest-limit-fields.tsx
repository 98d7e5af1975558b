import { useTranslations } from "use-intl";
import type { RatePlan, RoomType } from "@/domain/catalog";
import { WholeInput } from "../number-inputs";
import { Folded } from "../ui/folded";
import type { FormValues } from "../ui/form-values";

export const readPlanGuests = ({ whole }: FormValues) => ({
  minOccupancy: whole("minOccupancy"),
  maxOccupancy: whole("maxOccupancy"),
});

export function PlanGuestFields({ plan }: { plan: RatePlan | undefined }) {
  const t = useTranslations();
  const { minOccupancy, maxOccupancy } = plan ?? {};
  return (
    <Folded title={t("guestLimits.planTitle")} open={Boolean(minOccupancy ?? maxOccupancy)}>
      <div className="grid grid-cols-2 gap-x-3 gap-y-1.5">
        <WholeInput
          name="minOccupancy"
          label={t("guestLimits.fewest")}
          placeholder={t("guestLimits.asRoom")}
          defaultValue={minOccupancy ?? undefined}
        />
        <WholeInput
          name="maxOccupancy"
          label={t("guestLimits.most")}
          placeholder={t("guestLimits.asRoom")}
          defaultValue={maxOccupancy ?? undefined}
        />
        <p className="col-span-2 text-muted text-xs">{t("guestLimits.planHelp")}</p>
      </div>
    </Folded>
  );
}

export function RoomGuestFields({ roomType }: { roomType: RoomType | undefined }) {
  const t = useTranslations();
  return (
    <Folded title={t("guestLimits.roomTitle")} open={Boolean(roomType?.minOccupancy)}>
      <WholeInput
        name="minOccupancy"
        label={t("guestLimits.fewest")}
        help={t("guestLimits.roomHelp")}
        placeholder="1"
        defaultValue={roomType?.minOccupancy ?? undefined}
      />
    </Folded>
  );
}
