import Router from "next/router";
import { useEffect, useState } from "react";

/** Whether another page or search is on its way, so that what is shown is out of date. */
export function useLoading(): boolean {
  const [isLoading, setLoading] = useState(false);
  useEffect(() => {
    const [start, end] = [() => setLoading(true), () => setLoading(false)];
    const listeners = [
      ["routeChangeStart", start],
      ["routeChangeComplete", end],
      ["routeChangeError", end],
    ] as const;
    for (const [event, listener] of listeners) Router.events.on(event, listener);
    return () => {
      for (const [event, listener] of listeners) Router.events.off(event, listener);
    };
  }, []);
  return isLoading;
}
