const files = import.meta.glob<string>("../../../examples/*", { query: "?raw", import: "default", eager: true });

export interface Example {
  file: string;
  name: string;
  summary: string;
  text: string;
}

const firstSentence = (text: string) =>
  /(?:^# |"description": ")(.*?\.)[\s"]/s.exec(text)?.[1]?.replaceAll("\n# ", " ") ?? "";

/** The one that a new user starts with comes first, and then the shortest. */
export const EXAMPLES: Example[] = Object.entries(files)
  .map(([path, text]) => ({
    file: path.slice(path.lastIndexOf("/") + 1),
    name: /^schema (\S+)/m.exec(text)?.[1] ?? /"brand": "(.*?)"/.exec(text)?.[1] ?? "",
    summary: firstSentence(text),
    text,
  }))
  .sort((a, b) => Number(b.file === "counter.btw") - Number(a.file === "counter.btw") || a.text.length - b.text.length);
