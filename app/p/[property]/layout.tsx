import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { eventMark, visitor } from "@/app/visitor";
import { PropertyProvider } from "@/components/property";
import { Shell } from "@/components/shell/shell";
import { SignedOut } from "@/components/shell/signed-out";
import { sameCode } from "@/domain/catalog";
import { describeCaller } from "@/server/access/describe-caller";
import { getCatalog } from "@/server/catalog/properties";

type Props = { params: Promise<{ property: string }>; children: ReactNode };

export default async function PropertyLayout({ params, children }: Props) {
  const caller = await visitor();
  if (!caller) return <SignedOut />;
  const wanted = decodeURIComponent((await params).property);
  const me = await describeCaller(caller);
  const property = me.properties.find(({ code }) => sameCode(code, wanted))?.code ?? notFound();

  return (
    <PropertyProvider
      key={property}
      code={property}
      me={me}
      initial={await getCatalog(caller, { property })}
      mark={await eventMark()}
    >
      <Shell>{children}</Shell>
    </PropertyProvider>
  );
}
