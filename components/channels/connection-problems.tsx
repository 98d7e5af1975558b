import { useState } from "react";
import { useTranslations } from "use-intl";
import { MessageDialog } from "@/components/status/message-dialog";
import { useProblems } from "@/components/status/problem";
import type { ProblemKind } from "@/domain/problem";
import { Said } from "../messages";
import { useProperty } from "../property";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useConnection } from "./connection";

const SHOWN_ELSEWHERE: ProblemKind[] = ["refused-update", "paused-connection"];

/** The connection's open problems that its state and its refusals do not already tell. */
export function ConnectionProblems() {
  const t = useTranslations();
  const { can } = useProperty();
  const { id, error } = useConnection().connection;
  // A calendar address that does not answer is no error of the whole connection, so only its problem tells.
  const told = error ? [...SHOWN_ELSEWHERE, "silent-connection"] : SHOWN_ELSEWHERE;
  const problems = useProblems().data?.items ?? [];
  const [reading, setReading] = useState<number>();

  return (
    <>
      {problems
        .filter(({ connectionId, kind }) => connectionId === id && !told.includes(kind))
        .map(({ messageId, ...problem }) => (
          <Notice
            key={problem.id}
            tone={problem.urgent ? "bad" : "warn"}
            action={
              messageId !== null &&
              can("see-guests") && (
                <Button size="sm" onClick={() => setReading(messageId)}>
                  {t("channels.seeMessage")}
                </Button>
              )
            }
          >
            <Said message={problem} />
          </Notice>
        ))}
      {reading !== undefined && <MessageDialog id={reading} onClose={() => setReading(undefined)} />}
    </>
  );
}
