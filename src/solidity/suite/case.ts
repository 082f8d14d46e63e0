import type { World } from "../../analysis/search/world";
import type { Span } from "../../net/diagnostic";
import type { Code } from "../print/code";

export interface TestCase {
  /** Without the `test_` or `testFuzz_` that Foundry looks for. */
  name: string;
  /** For a fuzz test: the parameter that is filled at random. */
  fuzzes?: string;
  /** Where the test starts. Just after deployment, if not given. */
  world?: World;
  /** Paragraphs of statements. */
  body: Code[];
  readsOnly?: boolean;
  origin?: Span;
}

/** Something that the tests leave out, and why. */
export interface Gap {
  subject: string;
  reason: string;
  span: Span;
  /** Set if all of a transition, or of a constraint, is left out. */
  whole?: { kind: "transition" | "constraint"; name: string };
}

/** An invariant test shows nothing unless its handler gets through to the transitions that could break it. */
export interface InvariantScope {
  constraint: string;
  span: Span;
  /** The handler's function for each such transition, by the transition's name. */
  actions: Map<string, string>;
}

export const FORCED_SUFFIX = "_inForcedState";
