"use client";

import { useEffect } from "react";
import { goToSignIn } from "../paths";

/** Redirects in the browser, since a layout is not told the address to come back to. */
export function SignedOut() {
  useEffect(goToSignIn, []);
  return null;
}
