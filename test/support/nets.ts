import { check } from "../../src/language/check/check";
import { isError } from "../../src/net/diagnostic";

/** The checked net of a text that must have no errors. */
export function netOf(text) {
  const { net, diagnostics } = check(text);
  if (net) return net;
  throw new Error(
    `${diagnostics
      .filter(isError)
      .map(({ message }) => message)
      .join("\n")}\n\n${text}`,
  );
}

export const schema = (body) => `schema S {\n${body}\n}\n`;

export const address = (number) => `0x${number.toString(16).padStart(40, "0")}`;
