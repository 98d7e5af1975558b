"use client";

import clsx from "clsx";
import { ChevronDown, CircleAlert } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";
import { useTranslations } from "use-intl";
import { formatNight } from "../format";
import { useFault } from "./form";
import { useFollowSaved, useReportChange } from "./meanwhile";

// Phones zoom in on a field whose text is under 16 px.
const CONTROL =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 -outline-offset-1 placeholder:text-faint disabled:bg-subtle disabled:text-muted aria-invalid:border-bad aria-invalid:outline-bad pointer-coarse:text-base";
const ONE_LINE = "h-8 pointer-coarse:h-10";

interface Labelled {
  label: string;
  /** For a field under a column heading: the label is then for screen readers only. */
  hideLabel?: boolean;
  help?: ReactNode;
  /** Inside a `Form`, the field finds its own by `name`. */
  error?: string | null;
  /** For a controlled field: the record's value. An uncontrolled one has it as its default. */
  saved?: string | number | boolean;
  /** Of the whole field, label included. */
  className?: string;
}

type Defaults = Pick<ComponentProps<"input">, "name" | "defaultValue" | "defaultChecked">;

/** `show` puts a value as the person sees it in the field. */
function useField<Rest extends Defaults>(props: Labelled & Rest, show = (value: string) => value) {
  const t = useTranslations();
  const { label, hideLabel, help, error, className, saved: given, ...rest } = props;
  const id = useId();
  const fault = useFault(props.name) ?? error;
  const stated = given ?? ("defaultChecked" in props ? Boolean(props.defaultChecked) : props.defaultValue);
  const saved = typeof stated === "boolean" ? stated : String(stated ?? "");
  const was = useFollowSaved(id, saved);
  const shown = (value: string | boolean) =>
    typeof value === "boolean" ? t(value ? "ui.ticked" : "ui.unticked") : show(value) || t("ui.blank");
  const values = was !== undefined && { was: shown(was), now: shown(saved) };
  const change = values && t("ui.fieldChanged", values);
  useReportChange(values ? t("ui.namedFieldChanged", { label, ...values }) : "");
  const control = {
    id,
    "aria-invalid": fault ? true : undefined,
    "aria-describedby": fault || change || help ? `${id}-note` : undefined,
    ...rest,
  };
  const note = fault ? (
    <p id={`${id}-note`} role="alert" className="wrap-anywhere flex gap-1 text-bad text-xs">
      <CircleAlert aria-hidden className="mt-px size-3.5 shrink-0" />
      {fault}
    </p>
  ) : change ? (
    <p id={`${id}-note`} className="wrap-anywhere font-medium text-warn text-xs">
      {change}
    </p>
  ) : (
    help && (
      <p id={`${id}-note`} className="text-muted text-xs">
        {help}
      </p>
    )
  );
  const frame = (children: ReactNode) => (
    <div className={clsx("relative flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "font-medium"}>
        {label}
      </label>
      <div className="relative flex">{children}</div>
      {note}
    </div>
  );
  return { control, note, frame };
}

const END = "pointer-events-none absolute top-1/2 right-2.5 -translate-y-1/2 text-muted";

/** `unit` is shown at the field's end: "€", "%". */
export function Input({ unit, ...props }: Labelled & ComponentProps<"input"> & { unit?: string }) {
  const { control, frame } = useField(props, (value) =>
    props.type === "date" && value ? formatNight(value) : value,
  );
  return frame(
    <>
      <input
        autoComplete="off"
        className={clsx(CONTROL, ONE_LINE)}
        style={unit ? { paddingRight: `${unit.length + 2.5}ch` } : undefined}
        {...control}
      />
      {unit && <span className={END}>{unit}</span>}
    </>,
  );
}

export function Textarea(props: Labelled & ComponentProps<"textarea">) {
  const { control, frame } = useField(props);
  return frame(<textarea rows={3} className={clsx(CONTROL, "py-1.5")} {...control} />);
}

export type Option = { value: string; label: string };

/** The browser's own, which phones and keyboards handle best. */
export function Select({
  options,
  ...props
}: Labelled & ComponentProps<"select"> & { options: readonly Option[] }) {
  const { control, frame } = useField(
    props,
    (saved) => options.find(({ value }) => value === saved)?.label ?? saved,
  );
  return frame(
    <>
      <select className={clsx(CONTROL, ONE_LINE, "appearance-none truncate pr-8")} {...control}>
        {options.map(({ label, ...option }) => (
          <option key={option.value} {...option}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden className={clsx(END, "size-4")} />
    </>,
  );
}

/** With `type="radio"`, one of a group. */
export function Checkbox(props: Omit<Labelled, "hideLabel"> & ComponentProps<"input">) {
  const { control, note } = useField(props);
  return (
    <div className={clsx("relative flex gap-2", props.className)}>
      <input type="checkbox" className="mt-0.5 size-4 shrink-0 accent-accent" {...control} />
      <div className="min-w-0">
        <label htmlFor={control.id} className="block">
          {props.label}
        </label>
        {note}
      </div>
    </div>
  );
}

export function optionsOf(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
