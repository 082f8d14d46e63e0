// The ways in: a file that is picked or dropped, and a share link.
import { decodeText } from "../../formats/decode";
import { Lines } from "../../language/lines";
import { complain, reasonOf } from "../store/store";
import { openText } from "./current";

export const FILE_INPUT_ID = "file-to-open";

export const pickFile = () => document.getElementById(FILE_INPUT_ID)?.click();

export async function openFiles(files: File[]): Promise<void> {
  for (const file of files) {
    const problem = await openFile(file).catch(reasonOf);
    if (problem) complain(`${file.name} was not opened. ${problem}`);
  }
}

/** Resolves to the problem, if there is one. */
async function openFile(file: File): Promise<string | undefined> {
  const { text, problem } = decodeText(new Uint8Array(await file.slice(0, LARGEST_READ).arrayBuffer()));
  if (problem) return `${text ? `Line ${new Lines(text).locate(problem.span.start).line}: ` : ""}${problem.message}`;
  await openText(text);
  return undefined;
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

/** Resolves to whether the address held a net. It is taken out of the address, which would soon be out of date. */
export async function openLink(): Promise<boolean> {
  const { hash, pathname, search } = location;
  if (!hash.startsWith("#net=")) return false;
  const shared = (await import("../../formats/link")).fromFragment(hash);
  if ("problem" in shared) {
    complain(shared.problem);
    return false;
  }
  await openText(shared.text);
  history.replaceState(null, "", pathname + search);
  return true;
}
