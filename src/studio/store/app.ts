// The net as an app. Its instances are in the worker; this is who is looking at which of them.
import { randomId } from "../../net/random";
import type { Deed, Visit } from "../../service/pages/app";
import type { Exchange } from "../../service/pages/client";
import { latestOnly } from "./latest";
import type { AppSession } from "./panels";
import { reasonOf, studio, update } from "./store";
import { server } from "./workers";

function change(changes: Partial<AppSession>): void {
  const { app } = studio();
  if (app) update({ app: { ...app, ...changes } });
}

export function startOver(): Promise<void> {
  const visit = { session: randomId(), attributes: new Map(), page: 1 };
  update({ app: { documentId: studio().documentId, visit } });
  return refresh();
}

export const showApp = () => (studio().app?.documentId === studio().documentId ? refresh() : startOver());

const refresh = latestOnly(async () => {
  const { text, app } = studio();
  if (!app) return;
  try {
    change({ screen: await server.ask((worker) => worker.screen(text, app.visit)), fault: undefined });
  } catch (error) {
    change({ fault: reasonOf(error) });
  }
});

export function go(changes: Partial<Visit>, exchange?: Exchange): Promise<void> {
  const { app } = studio();
  if (app) change({ visit: { ...app.visit, page: 1, ...changes }, exchange });
  return refresh();
}

/** Fires a transition, or with no deed makes an instance. Resolves to whether the service took it. */
export async function act(deed?: Deed): Promise<boolean> {
  const { text, app } = studio();
  if (!app) return false;
  try {
    const { visit } = app;
    const exchange = await server.ask((worker) => (deed ? worker.act(text, visit, deed) : worker.create(text, visit)));
    await go({ instance: exchange.instance, page: visit.page }, exchange);
    return exchange.error === undefined;
  } catch (error) {
    change({ fault: reasonOf(error) });
    return false;
  }
}
