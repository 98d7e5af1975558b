import { useRouter } from "next/navigation";

/** Opens another page. The promise never settles, so a form that returns it stays busy until it is gone. */
export function useLeaveFor(): (href: string) => Promise<never> {
  const router = useRouter();
  return (href) => new Promise(() => router.push(href));
}
