import { AuditLog } from "@/components/settings/audit-log";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.auditLog")) };

export default function Page() {
  return <AuditLog />;
}
