import { msg } from "@/domain/message";
import "@fontsource-variable/inter";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { LanguageProvider } from "@/components/language";
import { THEME_COOKIE } from "@/components/shell/theme";
import { TrpcProvider } from "@/components/trpc";
import { Toaster } from "@/components/ui/toast";
import { sayToVisitor, visitorLanguage } from "./words";

export async function generateMetadata(): Promise<Metadata> {
  const say = await sayToVisitor();
  return {
    title: {
      default: say(msg("titles.product")),
      template: say(msg("titles.template", { page: "%s" })),
    },
    manifest: "/manifest.json",
    icons: { icon: "/icon.svg", apple: "/icon-filled-512.png" },
    // The set-up link carries a token.
    referrer: "same-origin",
  };
}

export default async function RootLayout({ children }: { children: ReactNode }) {
  const language = await visitorLanguage();
  return (
    <html lang={language} data-theme={(await cookies()).get(THEME_COOKIE)?.value}>
      <body>
        <LanguageProvider language={language}>
          <TrpcProvider>
            <div className="isolate">{children}</div>
            <Toaster />
          </TrpcProvider>
        </LanguageProvider>
      </body>
    </html>
  );
}
