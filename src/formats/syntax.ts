/** Tells by the first character after any comments. It is quick, so that the main thread can ask. */
export function syntaxOf(text: string): "btw" | "json" | "xml" {
  const skipped = /[\s\u200b]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return text[at] === "<" ? "xml" : text[at] === "{" || text[at] === "[" ? "json" : "btw";
}
