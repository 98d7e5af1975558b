import { type ReactNode, useState } from "react";
import { MEND_NAMES, type MendName } from "@/domain/set-up-change/mend-names";
import { ConfirmSetUp, type Proposal, type SetUpPreview } from "./confirm-set-up";

type Previewing = { dryRun?: boolean; mends?: MendName[]; previewVersion?: string };

/** A renamed bucket that keeps its prices changes nothing for a guest, so it needs no question. */
function isWorthAsking({ preview: { cells, warnings, mends }, details }: Proposal): boolean {
  return (
    cells > 0 ||
    warnings.length > 0 ||
    Boolean(details) ||
    mends.some(({ name }) => name !== "rename-buckets")
  );
}

/**
 * Saves a change to the set-up: at once if it moves no price or count, and otherwise once the person
 * has agreed to its preview. `save` gives false if they went back. Render `question` beside the form.
 */
export function useSetUpChange<Input, Result extends { preview?: SetUpPreview }>(
  send: (input: Input) => Promise<Result>,
  detailsOf?: (result: Result) => ReactNode,
) {
  const [question, setQuestion] = useState<ReactNode>();

  async function save(input: Input): Promise<boolean> {
    const sendWith = (previewing: Previewing) => send({ ...input, ...previewing });
    async function propose(mends: MendName[]): Promise<Proposal> {
      const result = await sendWith({ dryRun: true, mends });
      if (!result.preview) throw new Error("A dry run gave no preview.");
      const { preview } = result;
      // The audit log records what is sent, so a mend that has nothing to do is left out.
      const made = preview.mends.flatMap(({ name, chosen }) => (chosen ? name : []));
      return {
        preview,
        details: detailsOf?.(result),
        apply: () => sendWith({ ...(made.length > 0 && { mends: made }), previewVersion: preview.version }),
      };
    }

    const first = await propose([...MEND_NAMES]);
    if (!isWorthAsking(first)) return first.apply().then(() => true);
    return new Promise<boolean>((resolve, reject) =>
      setQuestion(<ConfirmSetUp first={first} propose={propose} onAnswer={resolve} onRefusal={reject} />),
    ).finally(() => setQuestion(undefined));
  }

  return { save, question };
}
