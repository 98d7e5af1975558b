import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { useEffect, useState } from "react";
import { useTranslations } from "use-intl";
import { IconButton } from "../ui/button";

const QuickSearch = dynamic(() => import("./quick-search"), { ssr: false });

/** A toast has the role of a dialog too, but says that it is not modal. */
const DIALOG = ":is([role=dialog], [role=alertdialog]):not([aria-modal=false])";

export function QuickSearchButton() {
  const t = useTranslations();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      // Leaving for another page would lose what is typed in a dialog.
      if (!document.querySelector(DIALOG)) setOpen(true);
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <>
      <IconButton icon={Search} label={t("quickSearch.open")} onClick={() => setOpen(true)} />
      {isOpen && <QuickSearch onClose={() => setOpen(false)} />}
    </>
  );
}
