import { arcsOf, type Net } from "../../net/net";
import type { Code } from "../print/code";
import { Members } from "../print/members";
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

const callsOut = (net: Net) =>
  net.transitions
    .flatMap(arcsOf)
    .some(({ kind, place }) => place.money === "erc20" || (place.money && kind === "output"));
