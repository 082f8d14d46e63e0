import type { Net } from "../../net/net";
import type { Identity } from "../check/findings";
import type { Word } from "./vocabulary";

export interface Completion extends Word {
  kind: Identity["kind"] | "keyword" | "type" | "snippet";
  detail?: string;
}

export type Names = Pick<Net, "places" | "transitions" | "events" | "roles" | "structs" | "views">;
