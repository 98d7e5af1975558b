"use client";

import { Doorway } from "@/components/shell/doorway";
import { Button } from "@/components/ui/button";

export default function ErrorPage({ retry }: { retry(): void }) {
  return (
    <Doorway
      title="This page could not be shown"
      description="What you saved is safe. If it happens again, Roomwire’s log or the browser’s console has the cause."
    >
      <Button variant="primary" onClick={() => retry()}>
        Try again
      </Button>
    </Doorway>
  );
}
