import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { NextConfig } from "next";

process.env.NEXT_TELEMETRY_DISABLED = "1";

const config: NextConfig = {
  distDir: process.env.ROOMWIRE_NEXT_DIR || ".next",
  // CI runs tsc; doing it again here would only slow every first start.
  typescript: { ignoreBuildErrors: true },
  // The first two load their own files at run time, and the others are large and seldom wanted.
  serverExternalPackages: ["piscina", "undici", "date-holidays", "stripe"],
  // As in app/, so that pages/ too loads its libraries from one file.
  bundlePagesRouterDependencies: true,
  // The folder that holds the packages. A lock file further up would otherwise be taken for the root.
  turbopack: {
    root: resolve(createRequire(resolve("package.json")).resolve("next/package.json"), "../../.."),
  },
  poweredByHeader: false,
  // Next.js would otherwise write AGENTS.md into the checkout and look online for newer releases.
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    // It takes every address under /book for one of app/, where only the calendar entry is, and loads it anew.
    // The step from the form to Stripe would be lost in that.
    clientRouterFilter: false,
  },
};

export default config;
