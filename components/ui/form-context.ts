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
});
