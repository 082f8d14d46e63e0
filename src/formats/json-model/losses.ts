// Says what only the extension holds, since every other reader of the JSON model passes over it.
import type { SourceFile } from "../../language/syntax/tree";
import { arcsOf, type Net, type Place, type Transition } from "../../net/net";
import { showPlaceType } from "../../net/show";
import { typeName } from "../../net/types";
import { drawnParts } from "../drawn";
import { Report } from "../report";
import { type Loss, lossesOfTerms } from "../terms";
import { fateOf } from "./arcs";
import { dataPlaces, EXTENSION, isAboutOneState, listedType } from "./form";

const UNSEEN = "Other tools will not see that.";

const uncapitalised = (sentence: string) => sentence.charAt(0).toLowerCase() + sentence.slice(1);

/** `back` is the net as it is read from the model alone, and `isSame` whether that is the same net. */
export function warnOfLosses(net: Net, file: SourceFile, back: { net?: Net; isSame: boolean }, report: Report): void {
  const data = dataPlaces(net);
  const losses = back.isSame
    ? []
    : [
        ...net.places.flatMap((place, index) => lossesOfPlace(place, back.net?.places[index])),
        ...net.transitions.flatMap((transition) => [...lossesOfArcs(transition, data), ...lossesOf(transition)]),
        ...lossesOfTerms(net, true).map((loss) => ({
          ...loss,
          there: `For other tools, ${uncapitalised(loss.there)}`,
        })),
        ...net.constraints
          .filter((constraint) => !isAboutOneState(constraint))
          .map(({ name, span }) => ({ code: "constraint", span, what: `the constraint ${name}`, there: UNSEEN })),
        ...(["domain", "asset"] as const).flatMap((code) =>
          net[code] ? { code, span: net.span, what: `the ${code} of ${net.name}`, there: UNSEEN } : [],
        ),
        ...Object.entries({ event: net.events, view: net.views, struct: net.structs }).flatMap(([code, items]) =>
          items.map(({ name, span }) => ({ code, span, what: `the ${code} ${name}`, there: UNSEEN })),
        ),
      ];
  if (!back.isSame && losses.length === 0)
    losses.push({ code: "extension", span: net.span, what: "the net's exact names, types and wording", there: UNSEEN });
  const drawn = drawnParts(file);
  if (drawn) losses.push({ code: "drawing", span: drawn.span, what: `the ${drawn.words}`, there: UNSEEN });
  for (const { code, span, what, there } of losses)
    report.warn(code, span, `Only ${EXTENSION} holds ${what}. ${there}`);
}

function lossesOfPlace(place: Place, back: Place | undefined): Loss[] {
  const { name, span, money } = place;
  if (money)
    return [{ code: "money", span, what: `that ${name} is money`, there: "To other tools it is a plain map." }];
  if (back && showPlaceType(back) === showPlaceType(place)) return [];
  const what = `the type ${showPlaceType(place)} of ${name}`;
  return [{ code: "data", span, what, there: `To other tools it is ${listedType(place)}.` }];
}

function lossesOfArcs(transition: Transition, data: Set<Place>): Loss[] {
  return arcsOf(transition).flatMap((arc) => {
    const fate = fateOf(arc, transition, data);
    if (fate.as !== "nothing") return [];
    const what = `the arc between ${transition.name} and ${arc.place.name} that ${fate.because}`;
    return {
      code: "arc",
      span: arc.span,
      what,
      there: "For other tools it is left out, so the net behaves differently there.",
    };
  });
}

function lossesOf({ name, span, access, loops, result, parameters }: Transition): Loss[] {
  const accounts = access.flatMap((rule) =>
    rule.anyOf.flatMap((party) => (party.kind === "role" ? [] : { span: rule.span, party: party.name })),
  );
  const arrays = parameters.filter(({ type }) => type.kind === "array");
  return [
    ...accounts.map(({ span: at, party }) => ({
      code: "access",
      span: at,
      what: `that ${name} requires the account ${party}`,
      there: "To other tools it is a role, which must be granted.",
    })),
    ...loops.map((loop) => ({
      code: "loop",
      span: loop.span,
      what: `the loop of ${name}`,
      there: "Other tools get none of its guards.",
    })),
    ...arrays.map((array) => ({
      code: "parameters",
      span: array.span,
      what: `the type ${typeName(array.type)} of ${array.name}`,
      there: UNSEEN,
    })),
    ...(result ? [{ code: "result", span, what: `the result of ${name}`, there: UNSEEN }] : []),
  ];
}
