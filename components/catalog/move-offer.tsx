import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ButtonLink } from "../ui/button";
import { Card } from "../ui/page";

/** For a hotel that has no rooms yet, or has begun the move. No other is told of it. */
export function MoveOffer() {
  const t = useTranslations();
  const { code: property, catalog, href } = useProperty();
  const isEmpty = catalog.roomTypes.length === 0;
  const imports = useQuery(useTRPC().bookingImports.list.queryOptions({ property }, { enabled: !isEmpty }));
  if (!isEmpty && !imports.data?.items.some(({ guided }) => guided)) return null;
  return (
    <Card className="flex flex-wrap items-center gap-3">
      <p className="flex-1 basis-60">
        <span className="block font-medium">{t(isEmpty ? "move.offer" : "move.underWay")}</span>
        <span className="text-muted">{t(isEmpty ? "move.offerHelp" : "move.underWayHelp")}</span>
      </p>
      <ButtonLink href={href("/move")}>{t(isEmpty ? "move.start" : "move.resume")}</ButtonLink>
    </Card>
  );
}
