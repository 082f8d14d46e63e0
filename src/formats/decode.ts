import { LIMITS, TOO_MUCH_TEXT } from "../language/limits";
import type { Diagnostic } from "../net/diagnostic";

export interface Decoded {
  text: string;
  /** With an error, `text` is good only for showing where it is. */
  diagnostics: Diagnostic[];
}

const finding = (severity: Diagnostic["severity"], message: string, start = 0, code = "encoding"): Diagnostic => ({
  severity,
  code,
  message,
  span: { start: Math.max(0, start), end: Math.max(0, start) },
});

const refused = (message: string, code?: string): Decoded => ({
  text: "",
  diagnostics: [finding("error", message, 0, code)],
});

/** The bytes decide, not what the file says of itself. Where they leave a doubt, there is a warning. */
export function decodeText(bytes: Uint8Array): Decoded {
  const wide = wideEncodingOf(bytes);
  if (bytes.length > LIMITS.textBytes * (wide ? 2 : 1)) return refused(TOO_MUCH_TEXT, "limit");
  if (wide === "utf-32") return refused("The file is in the UTF-32 encoding. Save it as UTF-8.");
  const exact = strictly(bytes, wide ?? "utf-8");
  const text = (exact ?? new TextDecoder(wide ?? "utf-8").decode(bytes)).replace(/^\ufeff+/, "");
  if (text.includes("\0"))
    return refused("This is not a text file. If it is a bundle or another archive, open the net inside it.");
  if (wide && exact === undefined) {
    return {
      text,
      diagnostics: [finding("error", "The file is not valid UTF-16 text. Save it as UTF-8.", text.indexOf("\ufffd"))],
    };
  }
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w-]+)/.exec(text)?.[1];
  if (exact === undefined) return inCodePage(bytes, declared);
  const contradicts = !wide && declared !== undefined && !/^utf-?(8|16)/i.test(declared) && NOT_ASCII.test(text);
  const message = `The file declares the encoding ${declared}, but its bytes are UTF-8, and were read as that.`;
  return { text, diagnostics: contradicts ? [finding("warning", message, text.search(NOT_ASCII))] : [] };
}

const NOT_ASCII = /[^\p{ASCII}]/u;

/** Every format starts with an ASCII character, so the zero bytes around it show a wide encoding that has no mark. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) =>
    byte === 0 ? "0" : byte === 0xff ? "F" : byte === 0xfe ? "E" : "x",
  ).join("");
  if (["FE00", "00EF", "x000", "000x"].includes(start)) return "utf-32";
  return /^(FE|x0)/.test(start) ? "utf-16le" : /^(EF|0x)/.test(start) ? "utf-16be" : undefined;
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1, and lose its quotes and dashes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function inCodePage(bytes: Uint8Array, declared: string | undefined): Decoded {
  const asDeclared = declared !== undefined && !/^utf/i.test(declared) ? strictly(bytes, declared) : undefined;
  if (asDeclared !== undefined) return { text: asDeclared, diagnostics: [] };
  const text = (strictly(bytes, "windows-1252") ?? "").replace(/^ï»¿/, "");
  const message =
    "The file is not in the UTF-8 encoding, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.";
  return { text, diagnostics: [finding("warning", message, text.search(NOT_ASCII))] };
}
