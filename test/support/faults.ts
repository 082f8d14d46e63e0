// Plants one fault at a time in a net's text.
import { check } from "../../src/language/check/check";
import { applyEdits } from "../../src/language/edit/change";
import { ofKind, statementsOf, textOf } from "../../src/language/syntax/tree";
import { arcsOf, expressionsIn, guardsOf } from "../../src/net/net";

/** Each dropped arc, clause of a guard and `requires`, and each key swapped for another account that the fn knows. */
export function faultsIn(text) {
  const { net, file } = check(text);
  return ofKind(file.schema.body, "transition").flatMap((syntax) => {
    const transition = net.transitions.find(({ name }) => name === syntax.name.text);
    const fault = (what, span, instead) => ({
      name: `${transition.name}: ${what}`,
      text: applyEdits(text, [{ ...span, text: instead }]),
    });
    const known = expressionsIn(transition).filter(
      ({ kind, type }) => type.kind === "address" && !["literal", "convert"].includes(kind),
    );
    const accounts = new Set(["caller", ...known.map(({ span }) => textOf(file, span))]);
    const swaps = arcsOf(transition).flatMap((arc) =>
      arc.keys
        .filter(({ type }) => type.kind === "address")
        .flatMap(({ span }) =>
          [...accounts]
            .filter((account) => account !== textOf(file, span))
            .map((account) => fault(`${account} as the key of ${textOf(file, arc.span)}`, span, account)),
        ),
    );
    const all = [
      ...statementsOf(syntax, "arc").map(({ span }) => fault(`no ${textOf(file, span)}`, span, "")),
      ...guardsOf(transition).map(({ span }) => fault(`no ${textOf(file, span)}`, span, "true")),
      ...(syntax.requires
        ? [fault(`no ${textOf(file, syntax.requires.span)}`, syntax.requires.span, "requires anyone")]
        : []),
      ...swaps,
    ];
    return all.filter((one) => check(one.text).net);
  });
}
