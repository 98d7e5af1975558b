import { Doorway } from "@/components/shell/doorway";
import { ButtonLink } from "@/components/ui/button";

export default function NotFound() {
  return (
    <Doorway
      title="There is no such page"
      description="The address may be mistyped, or belong to a property that you have no role in."
    >
      <ButtonLink variant="primary" href="/">
        Back to Roomwire
      </ButtonLink>
    </Doorway>
  );
}
