import type { Checked } from "../language/check/check";
import type { Diagnostic } from "../net/diagnostic";
import type { Net } from "../net/net";
import { writeModel, writePilotModel } from "./json-model/model";
import { writePflow } from "./pflow";
import { writePnml } from "./pnml/write";
import { Report } from "./report";
import { writeSchema } from "./schema";
import { toSvg, toTikz } from "./svg";

export type Writer = (net: Net, checked: Checked, report: Report) => string;

export const WRITERS = {
  btw: (_, checked) => checked.file.text,
  json: writeModel,
  "petri-pilot": writePilotModel,
  schema: writeSchema,
  pnml: writePnml,
  pflow: writePflow,
  svg: (_, checked) => toSvg(checked),
  tikz: toTikz,
} satisfies Record<string, Writer>;

/** The net in another format, and a warning for each thing that the format cannot hold. */
export function exportNet(write: Writer, net: Net, checked: Checked): { text: string; diagnostics: Diagnostic[] } {
  const report = new Report();
  return { text: write(net, checked, report), diagnostics: report.diagnostics };
}
