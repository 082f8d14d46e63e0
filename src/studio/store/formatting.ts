import { inTurn } from "./commands";
import { complain, studio, update } from "./store";
import { edited } from "./text";
import { language } from "./workers";

export const formatText = () =>
  inTurn(async () => {
    const { text, version } = studio();
    const edits = await language.ask((worker) => worker.format(text));
    if (!edits) complain("The text has a syntax error, so it was not formatted.");
    else if (edits.length > 0 && studio().version === version) update(edited([edits]));
  });
