import type { Span } from "../net/diagnostic";
import { showCheck } from "../net/show";
import { markdownCode, markdownText } from "./print/escape";
import type { Project } from "./project";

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
  if (suite.gaps.length === 0) return ["The tests fire every transition, and make each of its checks refuse a call."];
  const rows = suite.gaps.map(({ subject, reason, span }) => [markdownCode(subject), lineOf(span), reason]);
  return ["### Not covered", table(["What", "Line", "Why"], rows)];
}

function deployment({ script }: Project): string[] {
  const exports = script.variables.map(({ variable }) => `export ${variable}=0x...`);
  const command = `forge script ${script.path} --rpc-url "$RPC_URL" --account my-keystore --broadcast`;
  const rows = script.variables.map(({ account, variable }) => [markdownCode(account), markdownCode(variable)]);
  return [rows.length > 0 ? table(["Named account", "Environment variable"], rows) : "", shell([...exports, command])];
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
  ];
}
