import { parse } from "../../language/syntax/parse";
import type { SourceFile } from "../../language/syntax/tree";

let parsed: SourceFile | undefined;

/** A text is parsed once, to be drawn and then to be checked. */
export const treeOf = (text: string) => (parsed?.text === text ? parsed : (parsed = parse(text)));
