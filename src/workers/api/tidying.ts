// Tidy. Its engine is loaded when it is first asked for, and runs in a worker of its own.
import Elk from "elkjs/lib/elk-api";
import workerUrl from "elkjs/lib/elk-worker.min.js?url";
import type { Diagram, Positions, Size } from "../../drawing/diagram";
import { layOutWith } from "../../drawing/layout/elk";
import type { Layout } from "../../drawing/layout/layout";
import { partToTidy, settled } from "../../drawing/layout/tidy";

const elk = new Elk({ workerUrl });

/** With `only`, the other nodes stay where they are. */
export async function tidied(diagram: Diagram, shown: Positions, pane: Size, only?: string[]): Promise<Layout> {
  const part = partToTidy(diagram, only);
  return settled(await layOutWith(elk, part, pane), diagram, shown, only !== undefined);
}
