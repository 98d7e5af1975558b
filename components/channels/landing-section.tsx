import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useTranslations } from "use-intl";
import { saveFile } from "../download";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { useChannel, useConnection } from "./connection";

/** For a channel that sends its guests to the booking page. */
export function LandingSection() {
  const [t, say] = [useTranslations(), useSay()];
  const { can } = useProperty();
  const { target } = useConnection();
  const channel = useChannel();
  const enabled = channel?.landsOnBookingPage === true && can("administer");
  const landing = useQuery(useTRPC().direct.landing.queryOptions(target, { enabled }));
  if (!enabled) return null;
  return (
    <Section title={t("landing.title")} description={t("landing.help", { name: channel.name })}>
      <Loaded query={landing} what="loading.landing">
        {({ files, warningMessages }) => (
          <div className="flex flex-col gap-3">
            {warningMessages.map(say).map((warning) => (
              <Notice key={warning} tone="warn" title={warning} />
            ))}
            <div className="flex flex-wrap gap-2 empty:hidden">
              {files.map(({ labelMessage, fileName, text }) => (
                <Button
                  key={fileName}
                  icon={Download}
                  onClick={() => saveFile(fileName, new Blob([text], { type: "application/xml" }))}
                >
                  {say(labelMessage)}
                </Button>
              ))}
            </div>
          </div>
        )}
      </Loaded>
    </Section>
  );
}
