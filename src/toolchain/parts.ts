/** How many bytes of a contract's code each of its functions accounts for, the largest first. */
export function largestParts(
  source: string,
  sourceId: number,
  code: string,
  sourceMap: string,
): { name: string; bytes: number }[] {
  const functions = [...source.matchAll(/^ {4}function (\w+)[^]*?(?:\{\}$|^ {4}\}$)/gm)];
  const sizes = new Map<string, number>();
  const bytesBefore = (offset: number) => new TextEncoder().encode(source.slice(0, offset)).length;
  const ranges = functions.map(({ index, 0: text, 1: name = "" }) => ({
    name,
    start: bytesBefore(index),
    end: bytesBefore(index + text.length),
  }));
  // A field that an entry of the source map leaves out is the same as in the entry before.
  let [offset, file, at] = [0, 0, 2];
  for (const [start = "", , index = ""] of sourceMap.split(";").map((entry) => entry.split(":"))) {
    [offset, file] = [start === "" ? offset : Number(start), index === "" ? file : Number(index)];
    const bytes = instructionLength(parseInt(code.slice(at, at + 2), 16));
    const owner = file === sourceId ? ranges.find((range) => range.start <= offset && offset < range.end) : undefined;
    if (owner) sizes.set(owner.name, (sizes.get(owner.name) ?? 0) + bytes);
    at += 2 * bytes;
  }
  return [...sizes].map(([name, bytes]) => ({ name, bytes })).sort((a, b) => b.bytes - a.bytes);
}

const [PUSH1, PUSH32] = [0x60, 0x7f];

const instructionLength = (opcode: number) => (opcode >= PUSH1 && opcode <= PUSH32 ? opcode - PUSH1 + 2 : 1);
