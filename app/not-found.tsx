import { sayToVisitor } from "@/app/words";
import { Doorway } from "@/components/shell/doorway";
import { ButtonLink } from "@/components/ui/button";
import { msg } from "@/domain/message";

export default async function NotFound() {
  const say = await sayToVisitor();
  return (
    <Doorway title={say(msg("shell.notFoundTitle"))} description={say(msg("shell.notFoundHelp"))}>
      <ButtonLink variant="primary" href="/">
        {say(msg("shell.backHome"))}
      </ButtonLink>
    </Doorway>
  );
}
