import { arcsOf, type Net } from "../../net/net";
import type { Code } from "../print/code";
import { Members } from "../print/members";
import { ContractNames } from "./names";

/** The contract of a net, under construction. */
export class ContractBuilder extends Members {
  /** Statements of the constructor. */
  readonly setUp: Code[] = [];
  /** Those of the other contracts that it calls. */
  readonly interfaces: Members;
  readonly callsOut: boolean;

  constructor(
    readonly net: Net,
    readonly names = new ContractNames(net),
  ) {
    super(names);
    this.interfaces = new Members(names);
    this.callsOut = callsOut(net);
  }
}

const callsOut = (net: Net) =>
  net.transitions
    .flatMap(arcsOf)
    .some(({ kind, place }) => place.money && (place.money !== "ether" || kind === "output"));
