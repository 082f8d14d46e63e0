import type { ValueOutline } from "../../language/definitions";
import { quote } from "../../net/show";

const AN_ADDRESS = /^(caller$|address\(|0x[\da-f]*$)/i;
const A_TEXT = /^(string\.concat|toString)\(/;

/** Where text or an account belongs, the quotes may be left out. The name of a term stays a name. */
export function asLiteral(typed: string, type: string | undefined, terms: ValueOutline[]): string {
  const text = typed.trim();
  if (text === "" || /^["']/.test(text) || terms.some(({ name }) => name.text === text)) return text;
  const needsQuotes = type === "address" ? !AN_ADDRESS.test(text) : type === "string" && !A_TEXT.test(text);
  return needsQuotes ? quote(text) : text;
}
