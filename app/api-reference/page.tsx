import { ApiReference } from "@/components/reference/api-reference";
import { describeApi } from "@/server/routers/openapi";
import { webRuntime } from "@/server/runtime";

export const metadata = { title: "API reference" };
export const dynamic = "force-dynamic";

export default function Page() {
  return <ApiReference document={describeApi(webRuntime().url)} />;
}
