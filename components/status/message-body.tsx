import { useMemo } from "react";
import { useTranslations } from "use-intl";
import { indentMessage } from "./indent-message";

/** Past this, colouring would stall the page. */
const MAX_COLOURED = 100_000;

export function MessageBody({ label, body }: { label: string; body: string }) {
  const t = useTranslations();
  const text = useMemo(() => {
    const indented = indentMessage(body);
    if (indented.length > MAX_COLOURED) return indented;
    // Markup recedes, so that the values stand out.
    return indented.split(/((?<==)"[^"\n]*"|(?<=>)[^<\n]+|^[^<]+$)/).map((part, index) =>
      index % 2 === 0 ? (
        part
      ) : (
        // biome-ignore lint/suspicious/noArrayIndexKey: the parts never move.
        <b key={index} className="font-semibold text-ink">
          {part}
        </b>
      ),
    );
  }, [body]);

  return (
    <section aria-label={label} className="flex min-w-0 flex-col gap-1">
      <h3 className="font-medium">{label}</h3>
      <pre
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
        tabIndex={0}
        className="max-h-[38vh] overflow-auto rounded-md border bg-subtle p-3 font-mono text-muted text-xs leading-5"
      >
        {body ? text : t("channelLog.empty")}
      </pre>
    </section>
  );
}
