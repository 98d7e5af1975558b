import { Card, Section } from "../ui/page";
import { useConnection } from "./connection";

export function Losses() {
  const { channelName, losses } = useConnection().connection;
  if (losses.length === 0) return null;
  return (
    <Section
      title="What this channel cannot show"
      description="You can set these in the calendar, but they do not reach it as they are."
    >
      <Card>
        <ul className="flex list-disc flex-col gap-1 pl-4 marker:text-faint">
          {[...new Set(losses.map(({ text }) => text))].map((text) => (
            <li key={text}>
              {channelName} {text}.
            </li>
          ))}
        </ul>
      </Card>
    </Section>
  );
}
