import type { AppProps } from "next/app";
import Head from "next/head";
import type { ComponentProps } from "react";
import { IntlProvider } from "use-intl";
import type { Hotel } from "./api";
import { Frame } from "./frame";

interface Props extends Pick<ComponentProps<typeof IntlProvider>, "locale" | "messages"> {
  view?: { hotel: Hotel };
  failure?: string;
}

export function GuestApp({ Component, pageProps }: AppProps<Props>) {
  const { locale, messages, view, failure } = pageProps;
  // Next.js's own error page comes through here too, with no words of ours.
  if (!messages) return <Component {...pageProps} />;
  return (
    <IntlProvider locale={locale} timeZone="UTC" messages={messages}>
      <Head>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href={view?.hotel.logo?.url ?? "data:,"} />
        <title>{view?.hotel.name ?? failure}</title>
      </Head>
      {view ? (
        <Frame hotel={view.hotel}>
          <Component {...pageProps} />
        </Frame>
      ) : (
        <main className="mx-auto max-w-md px-4 py-24">
          <h1 className="text-center font-semibold text-lg">{failure}</h1>
        </main>
      )}
    </IntlProvider>
  );
}
