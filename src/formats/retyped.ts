// Undoes what a word processor or a web page does to code. Lengths stay the same, so offsets hold.

const ODD_SPACES = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/g;

const plainSpaces = (text: string) => text.replace(ODD_SPACES, " ");

/** Typographic quotes that stand where straight ones belong. Those inside a proper string are its text. */
export const plainJson = (text: string) =>
  text.replace(
    /"(?:[^"\\\r\n]|\\.)*"|\/\/[^\r\n]*|[“”„]((?:[^"“”\\\r\n]|\\.)*)["“”]|[^"“”„/]+/g,
    (match, inside?: string) => {
      if (inside !== undefined) return `"${inside.replace(/\\[“”]/g, '\\"')}"`;
      return match.startsWith('"') ? match : plainSpaces(match);
    },
  );

export const plainXml = (text: string) =>
  text.replace(/<[^<>]*/g, (tag) =>
    tag.replace(
      /"[^"]*"|'[^']*'|[“”„]([^"“”]*)["“”]|[‘’]([^"'‘’]*)['‘’]|[^"'“”„‘’]+/g,
      (match, double?: string, single?: string) => {
        if ((double ?? single) !== undefined) return `"${double ?? single}"`;
        return /^["']/.test(match) ? match : plainSpaces(match);
      },
    ),
  );

export const plainExpression = (text: string) =>
  text.replace(
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[“”„]([^"“”]*)[“”]|[‘’]([^'‘’]*)[‘’]/g,
    (match, double?: string, single?: string) =>
      double !== undefined ? `"${double}"` : single !== undefined ? `'${single}'` : match,
  );
