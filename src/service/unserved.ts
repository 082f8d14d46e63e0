import type { Diagnostic, Span } from "../net/diagnostic";
import { partsThroughViews } from "../net/expand";
import { partsOf } from "../net/expression";
import { allRootsOf, type Net, type Param } from "../net/net";

/** An error for each part of a net that needs a chain. The service has no other contracts, and no one owner. */
export function unservedParts(net: Net): Diagnostic[] {
  const fault = (span: Span, message: string): Diagnostic => ({ severity: "error", code: "chain-only", message, span });
  // A snapshot has the cells alone, so the params have to come out the same for whoever restores it.
  const isFixed = ({ example }: Param) => example && partsOf([example]).every(({ kind }) => kind !== "caller");
  return [
    ...net.params
      .filter((param) => !isFixed(param))
      .map(({ name, span }) =>
        fault(span, `The app gives each param its example, so ${name} needs one after = that is not caller.`),
      ),
    ...net.outsiders.map(({ name, span }) =>
      fault(span, `The app cannot read ${name}, which is a contract on a chain. Play has a stand-in for it.`),
    ),
    ...net.places
      .filter(({ money }) => money === "erc721")
      .map(({ name, span }) =>
        fault(
          span,
          `The app cannot tell who owns the tokens of ${name}, which is a contract on a chain. Play has a stand-in for it.`,
        ),
      ),
    ...net.transitions.flatMap((transition) =>
      partsThroughViews(allRootsOf(transition))
        .filter(({ kind }) => kind === "owner")
        .slice(0, 1)
        .map((part) =>
          fault(
            part.span,
            `The app cannot run ${transition.name}, since it has no one owner for contractOwner() to give. Play can.`,
          ),
        ),
    ),
  ];
}
