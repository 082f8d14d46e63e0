const files = import.meta.glob<string>("../../../examples/*", { query: "?raw", import: "default", eager: true });

export interface Example {
  file: string;
  name: string;
  summary: string;
  kind: keyof typeof KINDS;
  text: string;
}

export const KINDS = {
  contracts: "Sales, deals and funds",
  tokens: "Tokens",
  workflows: "Workflows",
  classics: "Classic nets",
};

const TOKENS = ["erc20.btw", "multi-token.btw", "nft.btw", "vault.btw", "wrapped-ether.btw"];
const WORKFLOWS = ["order.json", "expense-claim.btw"];
const CLASSICS = ["counter.btw", "epidemic.btw", "philosophers.btw", "producer-consumer.btw", "treasure.btw"];

const firstSentence = (text: string) =>
  /(?:^# |"description": ")(.*?\.)[\s"]/s.exec(text)?.[1]?.replaceAll("\n# ", " ") ?? "";

/** The one that a new user starts with comes first, and then the shortest. */
export const EXAMPLES: Example[] = Object.entries(files)
  .map(([path, text]) => [path.slice(path.lastIndexOf("/") + 1), text] as const)
  .map(([file, text]): Example => ({
    file,
    kind: TOKENS.includes(file)
      ? "tokens"
      : WORKFLOWS.includes(file)
        ? "workflows"
        : CLASSICS.includes(file)
          ? "classics"
          : "contracts",
    name: /^schema (\S+)/m.exec(text)?.[1] ?? /"brand": "(.*?)"/.exec(text)?.[1] ?? "",
    summary: firstSentence(text),
    text,
  }))
  .sort((a, b) => Number(b.file === "auction.btw") - Number(a.file === "auction.btw") || a.text.length - b.text.length);
