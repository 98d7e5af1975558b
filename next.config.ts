import type { NextConfig } from "next";

process.env.NEXT_TELEMETRY_DISABLED = "1";

const config: NextConfig = {
  distDir: process.env.ROOMWIRE_NEXT_DIR || ".next",
  // CI runs tsc; doing it again here would only slow every first start.
  typescript: { ignoreBuildErrors: true },
  // It loads its own files at run time.
  serverExternalPackages: ["undici"],
  // A lock file in a parent folder would otherwise be taken for the project's root.
  turbopack: { root: process.cwd() },
  poweredByHeader: false,
  // Next.js would otherwise write AGENTS.md into the checkout and look online for newer releases.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default config;
