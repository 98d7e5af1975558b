import { titled } from "@/app/words";
import { ApiReference } from "@/components/reference/api-reference";
import { describeApi } from "@/server/routers/openapi";
import { webRuntime } from "@/server/runtime";

export const generateMetadata = titled("titles.apiReference");
export const dynamic = "force-dynamic";

export default function Page() {
  return <ApiReference document={describeApi(webRuntime().url)} />;
}
