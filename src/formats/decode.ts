import { LIMITS, TOO_MUCH_TEXT } from "../language/limits";
import type { Diagnostic } from "../net/diagnostic";

export interface Decoded {
  text: string;
  /** If set, `text` is good only for showing where the problem is. */
  problem?: Diagnostic;
}

const failure = (code: string, message: string, start: number): Diagnostic => ({
  severity: "error",
  code,
  message,
  span: { start, end: start },
});

/** The text of a file: UTF-8, or UTF-16 with a byte-order mark. Anything else is refused, not guessed at. */
export function decodeText(bytes: Uint8Array): Decoded {
  const mark = bytes.subarray(0, 2).join();
  const encoding = mark === "255,254" ? "utf-16le" : mark === "254,255" ? "utf-16be" : "utf-8";
  if (bytes.length > LIMITS.textBytes * (encoding === "utf-8" ? 1 : 2))
    return { text: "", problem: failure("limit", TOO_MUCH_TEXT, 0) };
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    return {
      text,
      problem: failure(
        "encoding",
        `The file is not valid ${encoding.toUpperCase()} text. Save it as UTF-8.`,
        text.indexOf("\ufffd"),
      ),
    };
  }
}
