import type { Net } from "../../net/net";
import type { Code } from "../print/code";
import { Members } from "../print/members";
import { callsOut } from "./money";
import { ContractNames } from "./names";

/** The contract of a net, under construction. */
export class ContractBuilder extends Members {
  /** Statements of the constructor. */
  readonly setUp: Code[] = [];
  readonly callsOut: boolean;

  constructor(
    readonly net: Net,
    readonly names = new ContractNames(net),
  ) {
    super(names);
    this.callsOut = callsOut(net);
  }
}
