// A share link's fragment: `net=`, the version of this format, a dot, then the text, compressed, in base64url.
import { deflateSync, Inflate, strToU8 } from "fflate";
import { LIMITS, TOO_MUCH_TEXT } from "../language/limits";

const VERSION = "1";

export function toFragment(text: string): string {
  const binary = Array.from(deflateSync(strToU8(text), { level: 9 }), (byte) => String.fromCharCode(byte)).join("");
  return `net=${VERSION}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function fromFragment(fragment: string): { text: string } | { problem: string } {
  const [, version, data = ""] = /^#?net=(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (version !== undefined && version !== VERSION)
    return { problem: "This link was made by a newer BTW Studio. Reload to update, and open it again." };
  try {
    const text = inflated(
      Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0)),
    );
    return text === undefined ? { problem: `The link cannot be opened. ${TOO_MUCH_TEXT}` } : { text };
  } catch {
    return { problem: "The link is damaged or cut short. Ask for it again, or for the .btw file." };
  }
}

/** Deflate expands at most about a thousandfold, so small bites keep a hostile link from filling the memory. */
const BITE = 1024;

function inflated(bytes: Uint8Array): string | undefined {
  if (bytes.length === 0) throw new RangeError("There is no data.");
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  const inflate = new Inflate((chunk, isLast) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: !isLast });
  });
  for (let start = 0; start < bytes.length && size <= LIMITS.textBytes; start += BITE) {
    inflate.push(bytes.subarray(start, start + BITE), start + BITE >= bytes.length);
  }
  return size <= LIMITS.textBytes ? text : undefined;
}
