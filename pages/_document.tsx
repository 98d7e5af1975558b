import { type DocumentProps, Head, Html, Main, NextScript } from "next/document";

export default function Document({ __NEXT_DATA__, nonce }: DocumentProps) {
  return (
    <Html lang={__NEXT_DATA__.props.pageProps?.locale}>
      <Head nonce={nonce} />
      <body>
        <Main />
        <NextScript nonce={nonce} />
      </body>
    </Html>
  );
}
