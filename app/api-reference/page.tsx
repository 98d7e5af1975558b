import { ApiReference } from "@/components/reference/api-reference";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { describeApi } from "@/server/routers/openapi";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: inEnglish(msg("titles.apiReference")) };
export const dynamic = "force-dynamic";

export default function Page() {
  return <ApiReference document={describeApi(webRuntime().url)} />;
}
