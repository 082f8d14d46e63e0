// The checker and the warnings. They are loaded once the first graph has been drawn.
import type { Checked } from "../../language/check/check";
import { review } from "../../warnings/review";
import { treeOf } from "./tree";

let checked: Checked | undefined;

export const reviewed = (text: string) => (checked?.file.text === text ? checked : (checked = review(treeOf(text))));
