import { Doorway } from "@/components/shell/doorway";
import { ButtonLink } from "@/components/ui/button";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export default function NotFound() {
  return (
    <Doorway title={inEnglish(msg("shell.notFoundTitle"))} description={inEnglish(msg("shell.notFoundHelp"))}>
      <ButtonLink variant="primary" href="/">
        {inEnglish(msg("shell.backHome"))}
      </ButtonLink>
    </Doorway>
  );
}
