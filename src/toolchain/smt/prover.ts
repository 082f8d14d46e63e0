import type { Interpreter } from "../../analysis/runs/run";
import { PROVER_SECONDS } from "../../analysis/verdicts/conclusions";
import type { Outcome, Prover } from "../../analysis/verdicts/verdicts";
import type { Expression } from "../../net/expression";
import { type Encoding, encode } from "../../solidity/smt/encoding";
import { NoEncoding } from "../../solidity/smt/terms";
import type { SolcMessage, SolcOutput } from "../solc";
import { runFrom } from "./counterexample";

/** Runs solc on standard JSON where it can be stopped. Gives nothing if it took too long or broke down. */
export type StoppableSolc = (input: string) => Promise<string | undefined>;

/** solc's codes: an assertion is safe, and one fails. */
const [SAFE, FAILS] = ["9576", "6328"];
/** Remarks on style, which say nothing against a proof: unused variables, and functions that could be views. */
const HARMLESS = ["2072", "5667", "2018"];

const MOST_TRANSITIONS = 60;

export const smtChecker =
  (solc: StoppableSolc): Prover =>
  (interpreter, claim, mostFirings) =>
    ask(solc, interpreter, claim, mostFirings);

async function ask(
  solc: StoppableSolc,
  interpreter: Interpreter,
  claim: Expression,
  mostFirings?: number,
): Promise<Outcome> {
  const encoding = encodingOrReason(interpreter, claim, mostFirings);
  if (typeof encoding === "string") return { proved: false, why: `The SMTChecker was not asked, since ${encoding}.` };
  const errors = await check(solc, encoding.source);
  if (!errors) return { proved: false, why: `The SMTChecker gave no answer within ${PROVER_SECONDS} seconds.` };
  const doubts = errors.filter(({ severity, errorCode = "" }) => severity !== "info" && !HARMLESS.includes(errorCode));
  if (doubts.length === 0 && errors.some(({ errorCode }) => errorCode === SAFE)) {
    const isDeployable = (await check(solc, encoding.probe))?.some(
      ({ errorCode, message }) => errorCode === FAILS && message.includes("happens here"),
    );
    return isDeployable
      ? { proved: true }
      : {
          proved: false,
          why: "The SMTChecker did not show that its model can be deployed, so its proof does not count.",
        };
  }
  const refusal = doubts.find(({ severity }) => severity === "error");
  if (refusal) return { proved: false, why: `The SMTChecker refused the model: ${refusal.message}` };
  const failure = doubts.findLast(
    ({ errorCode, message }) => errorCode === FAILS && message.includes("Transaction trace"),
  );
  return {
    proved: false,
    hint: failure && runFrom(failure.message, encoding, interpreter),
    why: "The SMTChecker found no proof.",
  };
}

/** What the SMTChecker says of a model. Nothing, if it took too long. */
async function check(solc: StoppableSolc, content: string): Promise<SolcMessage[] | undefined> {
  const output = await solc(
    JSON.stringify({
      language: "Solidity",
      sources: { "Model.sol": { content } },
      // solc-js has no threads, and crashes on the setting `timeout`.
      settings: {
        outputSelection: {},
        modelChecker: {
          engine: "chc",
          targets: ["assert"],
          showProvedSafe: true,
          showUnproved: true,
          showUnsupported: true,
        },
      },
    }),
  );
  return output === undefined ? undefined : ((JSON.parse(output) as SolcOutput).errors ?? []);
}

function encodingOrReason({ net }: Interpreter, claim: Expression, mostFirings?: number): Encoding | string {
  if (net.transitions.length > MOST_TRANSITIONS) return `the net has more than ${MOST_TRANSITIONS} transitions`;
  try {
    return encode(net, claim, mostFirings);
  } catch (thrown) {
    if (thrown instanceof NoEncoding) return thrown.message;
    throw thrown;
  }
}
