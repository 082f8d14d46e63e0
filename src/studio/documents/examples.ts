const files = import.meta.glob<string>("../../../examples/*.btw", { query: "?raw", import: "default", eager: true });

export interface Example {
  file: string;
  name: string;
  summary: string;
  text: string;
}

const firstSentence = (text: string) => /^# (.*?\.)(\s|$)/s.exec(text)?.[1]?.replaceAll("\n# ", " ") ?? "";

/** The shortest first, which is also the order in which to read them. */
export const EXAMPLES: Example[] = Object.entries(files)
  .map(([path, text]) => ({
    file: path.slice(path.lastIndexOf("/") + 1),
    name: /^schema (\S+)/m.exec(text)?.[1] ?? "",
    summary: firstSentence(text),
    text,
  }))
  .sort((a, b) => a.text.length - b.text.length);
