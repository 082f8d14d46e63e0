import { arcsOf, type Net } from "../../net/net";
import type { Code } from "../print/code";
import { Members } from "../print/members";
import type { Layout } from "./layout";
import { ContractNames } from "./names";
import { StorageWriter } from "./storage";

/** The contract of a net, under construction. */
export class ContractBuilder extends Members {
  /** Statements of the constructor. */
  readonly setUp: Code[] = [];
  /** Those of the other contracts that it calls. */
  readonly interfaces: Members;
  readonly storage: StorageWriter;
  readonly callsOut: boolean;

  constructor(
    readonly net: Net,
    layout: Layout,
    readonly names = new ContractNames(net),
  ) {
    super(names);
    this.storage = new StorageWriter(layout, names, this);
    this.interfaces = new Members(names);
    this.callsOut = callsOut(net);
  }
}

const callsOut = (net: Net) =>
  net.transitions
    .flatMap(arcsOf)
    .some(({ kind, place }) => place.money && (place.money !== "ether" || kind === "output"));
