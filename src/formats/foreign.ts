// Formats that are known but not read. Each is named, with the way to get PNML from it.
import { nameOf, type Tag } from "./pnml/xml";

const refusal = (format: string, way: string) => `This is ${format}, which cannot be opened. To get PNML, ${way}.`;

const BPMN = refusal(
  "a BPMN diagram",
  "convert it with pm4py (read_bpmn, convert_to_petri_net, write_pnml) or with ProM",
);
const CPN_TOOLS = refusal(
  "a CPN Tools model",
  "save it as PNML in CPN Tools 4. Only a place/transition net will open, with no colour sets",
);
const GREATSPN = refusal(
  "a GreatSPN net",
  "open it in the GreatSPN editor, unfold it if it has colours, and export it as PNML",
);
const SNOOPY = refusal("a Snoopy net", "open it in Snoopy, unfold it if it has colours, and export it as PNML");
const WOFLAN = refusal("a Woflan net (.tpn)", "import it into ProM, and export it as PNML");
const TINA_DRAWING = refusal("a Tina drawing (.ndr)", "convert it with Tina's ndrio, or export it from nd");

export function refusalOfXml(root: Tag): string | undefined {
  const name = nameOf(root);
  if (
    name === "definitions" &&
    Object.entries(root.attributes)
      .flat()
      .some((text) => /bpmn/i.test(text))
  )
    return BPMN;
  if (name === "workspaceElements" || name === "cpnet") return CPN_TOOLS;
  if (name === "project" && root.children.some((child) => "name" in child && child.name === "gspn")) return GREATSPN;
  return name === "Snoopy" ? SNOOPY : undefined;
}

const BEGINNINGS: [RegExp, string][] = [
  [/^\|0\|/, GREATSPN],
  [/^(place|trans)\s+("[^"\r\n]*"|[\w#.]+)\s*(;|~|init\b|in\b|out\b)/, WOFLAN],
  [/^(col)?[a-z]{0,3}pn\s*\[[^\]\r\n]*\]\s*\{/, SNOOPY],
  [/^[ptn] -?\d+(\.\d+)? -?\d+(\.\d+)? \S/, TINA_DRAWING],
];

/** `beginning` is a text from its first word on. */
export const refusalOfText = (beginning: string) => BEGINNINGS.find(([pattern]) => pattern.test(beginning))?.[1];
