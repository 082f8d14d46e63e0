import type { Span } from "../net/diagnostic";
import { showCheck } from "../net/show";
import { MONEY_ERRORS } from "./contract/money";
import { markdownCode, markdownText } from "./print/escape";
import type { Project } from "./project";
import { FORCED_SUFFIX } from "./suite/case";

/** `lineOf` gives the line of the `.btw` source on which a span starts. */
export function generateReadme(project: Project, lineOf: (span: Span) => number): string {
  const { net, names } = project.contract;
  const sections = [
    `# ${markdownText(net.name)}`,
    markdownText(net.description),
    `A Foundry project that BTW Studio generated from \`${names.contract}.btw\`. To change the contract, change the net and build again.`,
    "## Test",
    shell(["forge test"]),
    ...notCovered(project, lineOf),
    "## Deploy",
    "The signer becomes the contract's owner. Any way that `forge script` has of signing will do.",
    ...deployment(project),
    ...errors(project, lineOf),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

const shell = (lines: string[]) => ["```sh", ...lines, "```"].join("\n");

const table = (heads: string[], rows: (string | number)[][]) =>
  [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function notCovered({ suite }: Project, lineOf: (span: Span) => number): string[] {
  const forced = suite.source.text.includes(FORCED_SUFFIX)
    ? `A test whose name ends in \`${FORCED_SUFFIX}\` first overwrites a cell, because the search found no sequence of calls that makes its check fail.`
    : "";
  if (suite.gaps.length === 0)
    return ["The tests fire every transition, and make each of its checks refuse a call.", forced];
  const rows = suite.gaps.map(({ subject, reason, span }) => [markdownCode(subject), lineOf(span), reason]);
  return [forced, "### Not covered", table(["What", "Line", "Why"], rows)];
}

function deployment({ script }: Project): string[] {
  const exports = script.variables.map(({ variable }) => `export ${variable}=0x...`);
  const command = `forge script ${script.path} --rpc-url "$RPC_URL" --account my-keystore --broadcast`;
  const rows = script.variables.map(({ subject, variable }) => [markdownCode(subject), markdownCode(variable)]);
  return [
    rows.length > 0 ? table(["Token or named account", "Environment variable"], rows) : "",
    shell([...exports, command]),
  ];
}

function errors({ contract }: Project, lineOf: (span: Span) => number): string[] {
  const rows = [...contract.checks].flatMap(([transition, checks]) =>
    checks.map(({ refusal, error }) => [
      ...[contract.names.of(transition), error, showCheck(refusal)].map(markdownCode),
      lineOf(refusal.check.span),
    ]),
  );
  if (rows.length === 0) return [];
  return [
    "## Errors",
    table(["Function", "Error", "The check that failed", "Line"], rows),
    "Overflow and division by zero revert with Solidity's `Panic`, and a number that does not fit its type with `Panic` or `ValueOutOfRange`.",
    ...moneyErrors(contract.source.text),
  ];
}

const MEANINGS: Record<keyof typeof MONEY_ERRORS, string> = {
  locked: "A recipient or a token called back in while money was moving.",
  notSent: "The recipient refused the ether, or the contract has too little.",
  noCode: "There is no contract at the token's address.",
  refused: "The token reverted or answered false: a balance or an allowance is too low.",
  short: "Fewer or more tokens arrived than were asked for, as when the token takes a fee.",
};

function moneyErrors(source: string): string[] {
  const rows = Object.entries(MEANINGS).flatMap(([key, meaning]) => {
    const error = MONEY_ERRORS[key as keyof typeof MONEY_ERRORS];
    return source.includes(`error ${error}();`) ? [[markdownCode(error), meaning]] : [];
  });
  return rows.length > 0 ? [table(["Error while money moves", "Meaning"], rows)] : [];
}
