import clsx from "clsx";
import { useTranslations } from "use-intl";
import { guestPaths, MAX_ROOMS } from "@/domain/direct/selection";
import type { Views } from "../api";
import { Link } from "../link";
import { Notice, PRIMARY, SECONDARY, Title } from "../parts";
import { OrderForm } from "./order-form";

export function DetailsPage({ view }: { view: Views["details"] }) {
  const t = useTranslations();
  const { hotel, selection, draft } = view;
  const paths = guestPaths(hotel.code);
  const { rooms } = selection;
  // Back to the search that found the last room.
  const back = selection.offer
    ? paths.offer(selection.offer)
    : paths.search({ ...selection, ...rooms.at(-1), rooms: rooms.slice(0, -1) });
  const gone = (
    <Notice urgent>
      {t(hotel.isClosed ? "book.closed" : "book.gone")}
      {!hotel.isClosed && (
        <Link href={back} className={clsx(PRIMARY, "sm:w-fit")}>
          {t("book.seeOthers")}
        </Link>
      )}
    </Notice>
  );
  return (
    <>
      <Title hotel={hotel}>{t("book.detailsTitle")}</Title>
      {draft ? (
        <OrderForm key={view.orderKey} {...view} draft={draft} gone={gone}>
          <div className="flex flex-wrap gap-2 *:grow">
            {!selection.offer && rooms.length < MAX_ROOMS && (
              <Link href={paths.search(selection)} className={SECONDARY}>
                {t("book.addRoom")}
              </Link>
            )}
            <Link href={back} className={SECONDARY}>
              {t("book.back")}
            </Link>
          </div>
        </OrderForm>
      ) : (
        gone
      )}
    </>
  );
}
