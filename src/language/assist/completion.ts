import type { Net } from "../../net/net";
import type { Type } from "../../net/types";
import type { Checked } from "../check/check";
import type { Identity } from "../check/findings";

export interface Word {
  label: string;
  help: string;
  /** With `${1:placeholders}`, as editors read them. */
  snippet?: string;
  type?: Type;
}

export interface Completion extends Word {
  kind: Identity["kind"] | "keyword" | "type" | "snippet";
  detail?: string;
}

export type Names = Pick<Net, keyof typeof NO_NAMES> & {
  /** Those that `require`s name. */
  errors: string[];
};

const NO_NAMES = {
  places: [],
  transitions: [],
  events: [],
  roles: [],
  structs: [],
  views: [],
  constants: [],
  params: [],
  outsiders: [],
  accounts: [],
  guests: [],
};

export const namesIn = ({ draft, scope }: Checked): Names => ({
  ...(draft ?? NO_NAMES),
  errors: [...(scope?.errors ?? [])],
});
