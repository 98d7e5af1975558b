import { titled } from "@/app/words";
import { AuditLog } from "@/components/settings/audit-log";

export const generateMetadata = titled("titles.auditLog");

export default function Page() {
  return <AuditLog />;
}
