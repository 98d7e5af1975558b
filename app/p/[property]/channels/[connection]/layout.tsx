import type { ReactNode } from "react";
import { ConnectionFrame } from "@/components/channels/connection-frame";

export default function Layout({ children }: { children: ReactNode }) {
  return <ConnectionFrame>{children}</ConnectionFrame>;
}
