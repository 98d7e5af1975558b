import { useTranslations } from "use-intl";
import { useProperty } from "../../property";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { useChannel, useConnection } from "../connection";
import { keyOf, useChannelRoomRates } from "../mapping";
import { RoomRateList } from "../room-rate-list";

export function LeftUnmapped() {
  const t = useTranslations();
  const { roomRates } = useProperty().catalog;
  const { name, mappings } = useConnection().connection;
  const isPropertySystem = useChannel()?.isPropertySystem;
  const listed = useChannelRoomRates();
  const mapped = new Set(mappings.map(keyOf));
  const theirs = listed.data?.items.filter((item) => !mapped.has(keyOf(item))) ?? [];
  const ours = roomRates.filter(
    ({ live, roomType, ratePlan }) =>
      live &&
      !mappings.some((mapping) => mapping.roomType === roomType.code && mapping.ratePlan === ratePlan.code),
  );

  return (
    <Section title={t("activation.leftUnmapped")}>
      {theirs.length > 0 && (
        <Notice
          tone={isPropertySystem ? "neutral" : "warn"}
          title={t(isPropertySystem ? "activation.theirsNotTaken" : "activation.theirsUnmapped", { name })}
        >
          <RoomRateList roomRates={theirs} />
        </Notice>
      )}
      {!listed.data && !listed.isLoading && (
        <Notice tone="warn">{t("activation.roomsNotListed", { name })}</Notice>
      )}
      {ours.length > 0 && (
        <Notice title={t(isPropertySystem ? "activation.oursNotSet" : "activation.oursUnmapped", { name })}>
          <RoomRateList
            roomRates={ours.map(({ roomType, ratePlan }) => ({
              roomName: roomType.name,
              rateName: ratePlan.name,
            }))}
          />
        </Notice>
      )}
      {listed.data && theirs.length + ours.length === 0 && (
        <Notice tone="good">{t("activation.allMapped")}</Notice>
      )}
    </Section>
  );
}
