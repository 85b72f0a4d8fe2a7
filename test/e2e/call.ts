import type { Page } from "playwright-core";
import type { DesktopBridge, Reply, RequestOf, ResultOf, Route } from "../../src-main/api/types.ts";

/** Calls the core as the page does, in either host. */
export async function callCore<Name extends Route>(page: Page, route: Name, request: RequestOf<Name>) {
  const reply: Reply<ResultOf<Name>> = await page.evaluate(
    async ([name, body]) => {
      const { hlsmm } = window as { hlsmm?: DesktopBridge };
      if (hlsmm) return hlsmm.call(name as Route, JSON.parse(body));
      return (await fetch(`api/${name}`, { method: "POST", body })).json();
    },
    [route, JSON.stringify(request)],
  );
  if (!reply.ok) throw new Error(reply.error.message);
  return reply.result;
}
