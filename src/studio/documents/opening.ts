// The ways in: a file that is picked, dropped or pasted.
import { syntaxOf } from "../../formats/syntax";
import type { Problem } from "../../language/problems";
import { isError } from "../../net/diagnostic";
import { complain, reasonOf, update } from "../store/store";
import { language } from "../store/workers";
import { openText } from "./current";

export const FILE_INPUT_ID = "file-to-open";

export const pickFile = () => document.getElementById(FILE_INPUT_ID)?.click();

export async function openFiles(files: File[]): Promise<void> {
  for (const file of files)
    await openContent(file.name, async () => new Uint8Array(await file.slice(0, LARGEST_READ).arrayBuffer()));
}

/** Opens a net in any format as a document of its own. If it is broken, the open document stays. */
export async function openContent(name: string, read: () => Promise<Uint8Array> | string): Promise<void> {
  try {
    const content = await read();
    // Bytes come from a file. A text that is pasted has no name to give its net.
    const fileName = typeof content === "string" ? "" : name;
    const { from, text, problems } = await language.ask((worker) => worker.open(content, fileName));
    if (text === undefined) return refuseFile(name, problems.filter(isError));
    await openText(text);
    const summary = `${name} was opened${from ? ` as ${from}` : ""}. Line numbers are those of that file.`;
    if (problems.length > 0) update({ dialog: "conversion", conversion: { summary, problems } });
  } catch (error) {
    complain(`${name} was not opened. ${reasonOf(error)}`);
  }
}

function refuseFile(name: string, problems: Problem[]): void {
  const [first] = problems;
  const showAll = () => update({ dialog: "conversion", conversion: { summary: `${name} was not opened.`, problems } });
  const where = first && first.span.end > 0 ? `Line ${first.line}: ` : "";
  complain(
    `${name} was not opened. ${where}${first?.message}`,
    problems.length > 1 ? { title: `Show all ${problems.length}`, run: showAll } : undefined,
  );
}

/** A whole net in another format opens wherever it is pasted, except in a field. A scrap of JSON is left to the text pane. */
export function openPastedNets(): void {
  const paste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isWholeNet = {
      btw: false,
      xml: /<(\w+:)?pnml\b/.test(text),
      json: /["“](arcs|inputArcs)["”]\s*:/.test(text) && /["“](places|states)["”]/.test(text),
    }[syntaxOf(text)];
    const isInField =
      event.target instanceof Element &&
      event.target.matches("input, textarea") &&
      !event.target.closest(".monaco-editor");
    if (!isWholeNet || isInField) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    void openContent("The pasted text", () => text);
  };
  addEventListener("paste", paste, true);
}

/** Enough to tell that a file is over the limit, without reading all of a huge one. */
const LARGEST_READ = 32 * 1024 * 1024;

export function openDroppedFiles(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault(), true);
  const drop = (event: DragEvent) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    void openFiles([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener("drop", drop, true);
}
