import type { Bound } from "../analysis/bounds/certificate";
import { extentOf } from "../analysis/dangers/danger";
import type { Span } from "../net/diagnostic";
import { showCheck } from "../net/show";
import { typeName } from "../net/types";
import { counted } from "../net/words";
import { caveatsOf, type Checkup } from "./caveats";
import { BAD_SIGNATURE } from "./contract/builtins";
import { NOTICE_ERRORS } from "./contract/errors";
import { fieldsOf } from "./contract/layout";
import { MONEY_ERRORS } from "./contract/money";
import { markdownCode, markdownText } from "./print/escape";
import type { Project } from "./project";
import { FORCED_SUFFIX } from "./suite/case";

/** `lineOf` gives the line of the `.btw` source on which a span starts. */
export function generateReadme(project: Project, checkup: Checkup, lineOf: (span: Span) => number): string {
  const { net, names } = project.contract;
  const sections = [
    `# ${markdownText(net.name)}`,
    markdownText(net.description),
    `A Foundry project that BTW Studio generated from \`${names.contract}.btw\`. To change the contract, change the net and build again.`,
    ...warnings(project, checkup, lineOf),
    ...checked(checkup),
    ...bounds(project),
    "## Test",
    shell(["forge test"]),
    ...notCovered(project, lineOf),
    "## Deploy",
    `${net.ownership === "off" ? "The contract has no owner." : "The signer becomes the contract's owner."} Any way that \`forge script\` has of signing will do.`,
    ...deployment(project),
    ...verification(project),
    ...errors(project, lineOf),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

const shell = (lines: string[]) => ["```sh", ...lines, "```"].join("\n");

const table = (heads: string[], rows: (string | number)[][]) =>
  [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function warnings({ suite }: Project, checkup: Checkup, lineOf: (span: Span) => number): string[] {
  const rows = caveatsOf(checkup, suite.gaps).map(
    ({ message, span }) => `- Line ${lineOf(span)}: ${markdownText(message)}`,
  );
  if (rows.length === 0) return [];
  return [
    "## Before you deploy",
    "The tests show only that the contract does what the net says. They can pass in spite of this:",
    rows.join("\n"),
  ];
}

const VERDICTS = {
  proved: "is proved.",
  violated: "is violated.",
  unknown: "is neither proved nor refuted here. `btw analyze` also asks the SMTChecker.",
};

function checked({ dangers, constraints }: Checkup): string[] {
  const rows = [
    `Dangers: ${markdownText(extentOf(dangers))}`,
    ...dangers.found.flatMap(({ transition, accepted, message }) =>
      accepted === undefined
        ? []
        : `Accepted in ${markdownCode(transition)} (${markdownText(accepted)}): ${markdownText(message)}`,
    ),
    ...constraints.map(({ name, verdict }) => `The constraint ${markdownCode(name)} ${VERDICTS[verdict]}`),
  ];
  return ["## What was checked", rows.map((row) => `- ${row}`).join("\n")];
}

function bounds({ contract: { layout } }: Project): string[] {
  const rows = fieldsOf(layout).map(({ bound, bits }) => [
    markdownCode(bound.place.name),
    String(bound.most),
    bits,
    groundsOf(bound),
  ]);
  if (rows.length === 0) return [];
  return [
    "## Bounds",
    "These places are packed, so the contract is right only if they keep these bounds. Each was checked a second time, in exact " +
      "arithmetic. The storage layout may change with any edit of the net. `packing off` gives each place a slot of its own.",
    table(["Place", "At most", "Bits", "Why"], rows),
  ];
}

function groundsOf({ certificate }: Bound): string {
  switch (certificate.kind) {
    case "capacity":
    case "type":
      return `Each write is checked against its ${certificate.kind}.`;
    case "clock":
      return "It holds a time, and each write is checked against 64 bits.";
    case "invariant": {
      const terms = [...certificate.weights].map(([{ name }, weight]) =>
        weight === 1n ? name : `${weight} * ${name}`,
      );
      return `No firing raises ${markdownCode(terms.join(" + "))}.`;
    }
    case "states":
      return `It has no more in any of the ${counted(certificate.states.length, "state")} that ${counted(certificate.places.length, "count")} can be in together.`;
  }
}

function notCovered({ suite }: Project, lineOf: (span: Span) => number): string[] {
  const forced = suite.source.text.includes(FORCED_SUFFIX)
    ? `A test whose name ends in \`${FORCED_SUFFIX}\` first overwrites a cell, because the search found no sequence of calls that makes its check fail.`
    : "";
  const random =
    suite.scopes.length > 0
      ? "An invariant test covers only the transitions that its random calls get through to. `btw validate` names those that they miss."
      : "";
  if (suite.gaps.length === 0)
    return ["The tests fire every transition, and make each of its checks refuse a call.", forced, random];
  const rows = suite.gaps.map(({ subject, reason, span }) => [markdownCode(subject), lineOf(span), reason]);
  return [forced, random, "### Not covered", table(["What", "Line", "Why"], rows)];
}

function deployment({ script }: Project): string[] {
  const exports = script.variables.map(
    ({ variable, type }) => `export ${variable}=${/address|bytes/i.test(type.kind) ? "0x" : ""}...`,
  );
  const command = `forge script ${script.path} --rpc-url "$RPC_URL" --account my-keystore --broadcast`;
  const rows = script.variables.map(({ subject, type, variable }) =>
    [subject, typeName(type), variable].map(markdownCode),
  );
  return [
    rows.length > 0 ? table(["Constructor argument", "Type", "Environment variable"], rows) : "",
    shell([...exports, command]),
  ];
}

function verification({ contract: { path, names } }: Project): string[] {
  const command = `forge verify-contract "$ADDRESS" ${path}:${names.contract} --rpc-url "$RPC_URL"`;
  return [
    "## Verify and use",
    shell([
      `${command} --verifier sourcify`,
      `${command} --verifier etherscan --etherscan-api-key "$API_KEY" --guess-constructor-args`,
    ]),
    `Or upload \`artifacts/${names.contract}.input.json\` to either as standard JSON input, with the compiler version of \`foundry.toml\`. ` +
      `\`artifacts/${names.contract}.abi.ts\` is the ABI as a constant, from which viem and wagmi infer their types.`,
  ];
}

function errors({ contract }: Project, lineOf: (span: Span) => number): string[] {
  const functions = [...contract.checks].map(([routine, checks]) => ({ name: contract.names.of(routine), checks }));
  const rows = [{ name: "constructor", checks: contract.requirements }, ...functions].flatMap(({ name, checks }) =>
    checks.map(({ refusal, error }) => [
      ...[name, error, showCheck(refusal)].map(markdownCode),
      lineOf(refusal.check.span),
    ]),
  );
  if (rows.length === 0) return [];
  return [
    "## Errors",
    table(["Function", "Error", "The check that failed", "Line"], rows),
    "Overflow and division by zero revert with Solidity's `Panic`, and a number that does not fit its type with `Panic` or `ValueOutOfRange`.",
    ...sharedErrors(contract.source.text),
  ];
}

const MEANINGS: Record<keyof typeof MONEY_ERRORS, string> = {
  locked: "A recipient or a token called back in while money was moving.",
  notSent: "The recipient refused the ether, or the contract has too little.",
  noCode: "There is no contract at the token's address.",
  refused: "The token reverted or answered false: a balance or an allowance is too low.",
  short: "Fewer or more tokens arrived than were asked for, as when the token takes a fee.",
  notReceived: "The contract owned that token of the collection already, or does not own it after the transfer.",
};

function sharedErrors(source: string): string[] {
  const meanings = [
    ...Object.entries(MEANINGS).map(([key, meaning]) => [MONEY_ERRORS[key as keyof typeof MONEY_ERRORS], meaning]),
    [NOTICE_ERRORS.answer, "The notified contract did not answer with the function's selector."],
    [BAD_SIGNATURE, "The signature is invalid, or has a high `s`."],
  ];
  const rows = meanings.flatMap(([error = "", meaning = ""]) =>
    source.includes(`error ${error}();`) ? [[markdownCode(error), meaning]] : [],
  );
  return rows.length > 0 ? [table(["Error of any function", "Meaning"], rows)] : [];
}
