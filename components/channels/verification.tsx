import { ScanSearch } from "lucide-react";
import { useTranslations } from "use-intl";
import { nameRoomRate } from "../catalog/wording";
import { formatInstant, formatNight } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { Note, Table, Td, Th } from "../ui/table";
import { useSave } from "../use-save";
import { type Connection, useConnection } from "./connection";

type Result = NonNullable<Connection["verification"]>;

function Outcome({ running, startedAt, compared, differing, errorMessage, ...listed }: Result) {
  const shown = listed.differences.length + listed.undatedDifferences.length;
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  const { name } = useConnection().connection;
  if (running) return <Notice tone="accent">{t("channels.verifying", { name })}</Notice>;
  if (!startedAt) return <Notice>{t("channels.neverVerified")}</Notice>;
  const when = formatInstant(startedAt, timezone);
  if (errorMessage)
    return (
      <Notice tone="warn" title={t("channels.verifyFailed", { when })}>
        <Said message={errorMessage} />
      </Notice>
    );
  if (differing === 0)
    return <Notice tone="good">{t("channels.noneDiffered", { when, count: compared })}</Notice>;
  return (
    <Notice tone="warn">
      {t("channels.someDiffered", { when, differing, compared })}
      {differing > shown && ` ${t("ui.firstShown", { shown })}`}
    </Notice>
  );
}

export function Verification() {
  const t = useTranslations();
  const { catalog, can } = useProperty();
  const { connection, target } = useConnection();
  const { name, state, verification } = connection;
  const verify = useSave(useTRPC().connections.verify.mutationOptions());
  if (!verification || state === "inactive") return null;
  const { running, differences, undatedDifferences } = verification;

  return (
    <Section
      title={t("channels.verify")}
      description={t("channels.verifyDescription", { name })}
      actions={
        can("edit-calendar") && (
          <ActionButton
            icon={ScanSearch}
            disabled={running || state !== "active"}
            action={() => verify(target)}
          >
            {t("channels.verifyNow")}
          </ActionButton>
        )
      }
    >
      <Outcome {...verification} />
      {!running && differences.length + undatedDifferences.length > 0 && (
        <Table
          label={t("channels.differences")}
          head={
            <>
              <Th>{t("channels.what")}</Th>
              <Th>{t("channels.night")}</Th>
              <Th numeric>{t("channels.itShowed")}</Th>
              <Th numeric>{t("channels.ours")}</Th>
            </>
          }
        >
          {undatedDifferences.map(({ what, messages }) => (
            <tr key={what}>
              <Td>
                <Said message={messages.what} />
              </Td>
              <Td>{t("channels.everyNight")}</Td>
              <Td numeric className="max-w-64 whitespace-normal">
                <Said message={messages.theirs} />
              </Td>
              <Td numeric className="max-w-64 whitespace-normal">
                <Said message={messages.ours} />
              </Td>
            </tr>
          ))}
          {differences.map((cell) => (
            <tr key={JSON.stringify(cell)}>
              <Td>
                {nameRoomRate(catalog, cell)}
                <Note>{t(`field.${cell.field}`)}</Note>
              </Td>
              <Td>{formatNight(cell.night)}</Td>
              <Td numeric>
                <Said message={cell.messages.theirs} />
              </Td>
              <Td numeric>
                <Said message={cell.messages.ours} />
              </Td>
            </tr>
          ))}
        </Table>
      )}
    </Section>
  );
}
