import type { ReactNode } from "react";
import { CatalogFrame } from "@/components/catalog/catalog-frame";

export default function Layout({ children }: { children: ReactNode }) {
  return <CatalogFrame>{children}</CatalogFrame>;
}
