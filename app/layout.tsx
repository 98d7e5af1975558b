import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import "@fontsource-variable/inter";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { MessagesProvider } from "@/components/messages";
import { THEME_COOKIE } from "@/components/shell/theme";
import { TrpcProvider } from "@/components/trpc";
import { Toaster } from "@/components/ui/toast";

export const metadata: Metadata = {
  title: {
    default: inEnglish(msg("titles.product")),
    template: inEnglish(msg("titles.template", { page: "%s" })),
  },
  // The set-up link carries a token.
  referrer: "same-origin",
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" data-theme={(await cookies()).get(THEME_COOKIE)?.value}>
      <body>
        <MessagesProvider>
          <TrpcProvider>
            <div className="isolate">{children}</div>
            <Toaster />
          </TrpcProvider>
        </MessagesProvider>
      </body>
    </html>
  );
}
