import { createContext } from "react";
import { NO_FAULTS } from "./place-faults";

export const FormContext = createContext({
  faults: NO_FAULTS,
  busy: false,
  /** Whether the form edits a record that a colleague may change while it is open. */
  isVersioned: false,
  /** How often it has been saved, since a form on a page stays open. */
  saves: 0,
  /** The fields that the person has changed since the last save. */
  touched: new Set<EventTarget>(),
  /** A part of the form says what has changed in it meanwhile, so that a clash can list it all in one place. */
  report: (_part: string, _changes: string) => {},
  /** What the parts have reported, once a save has clashed with it. */
  clashedWith: "",
});
