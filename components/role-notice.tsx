import { type Permission, whyNot } from "@/domain/roles";
import { Said } from "./messages";
import { useProperty } from "./property";
import { Notice } from "./ui/notice";

/** Says why the page's controls are missing or disabled. Nothing, for a role that has them. */
export function RoleNotice({ needs }: { needs: Permission }) {
  const { can, role } = useProperty();
  return can(needs) ? null : (
    <Notice>
      <Said message={whyNot(role, needs)} />
    </Notice>
  );
}
