// The only place where users' names are respelled.

const KEYWORDS = `abstract address after alias anonymous apply as assembly at auto bool break byte bytes calldata case
  catch constant constructor continue contract copyof days default define delete do else emit enum error ether event
  external fallback false final fixed for function gwei hex hours if immutable implements import in indexed inline int
  interface internal is layout leave let library macro mapping match memory minutes modifier mutable new null of override
  partial payable pragma private promise public pure receive reference relocatable return returns sealed seconds sizeof
  static storage string struct super supports switch this throw transient true try type typedef typeof ufixed uint
  unchecked unicode using var view virtual weeks wei while years _`;

/** A declaration may shadow these, but solc warns. */
const GLOBALS = `abi addmod assert block blockhash blobhash ecrecover erc7201 gasleft keccak256 msg mulmod now require
  revert ripemd160 selfdestruct sha256 sha3 suicide tx`;

const keywords = new Set(KEYWORDS.split(/\s+/));
const globals = new Set(GLOBALS.split(/\s+/));

function isTypeName(name: string): boolean {
  const [, kind, size, decimals = "0"] =
    /^(u?int|bytes|u?fixed(?=\d+x))([1-9]\d*)(?:(?<=fixed\d+)x(\d+))?$/.exec(name) ?? [];
  if (kind === undefined) return false;
  return kind === "bytes"
    ? Number(size) <= 32
    : Number(size) <= 256 && Number(size) % 8 === 0 && Number(decimals) <= 80;
}

/** A name in the letters that Solidity allows. */
function spell(name: string): string {
  const ascii = name.replace(/\W/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 128 ? "_" : `u${code.toString(16)}`;
  });
  return /^\d/.test(ascii) ? `_${ascii}` : ascii;
}

function wordsOf(name: string): string[] {
  const words = spell(name)
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .split("_");
  return words.filter((word) => word !== "").map((word) => word.toLowerCase());
}

export const pascalCase = (name: string) =>
  wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");

export const camelCase = (name: string) => pascalCase(name).replace(/^./, (first) => first.toLowerCase());

export const constantCase = (name: string) => wordsOf(name).join("_").toUpperCase();

/** Hands out names that are free here and in every enclosing scope. */
export class Namespace {
  private readonly taken = new Set<string>();

  /** The fields of an event shadow nothing, so they are the one scope that does not avoid the globals. */
  constructor(
    private readonly parent?: Namespace,
    private readonly avoidsGlobals = true,
  ) {}

  child(): Namespace {
    return new Namespace(this);
  }

  isFree(name: string): boolean {
    if (this.taken.has(name)) return false;
    if (this.parent) return this.parent.isFree(name);
    return !keywords.has(name) && !isTypeName(name) && !(this.avoidsGlobals && globals.has(name));
  }

  reserve(names: Iterable<string>): this {
    for (const name of names) this.taken.add(name);
    return this;
  }

  /** For a user's name: trailing `_` until it is free. */
  claim(wanted: string): string {
    let name = spell(wanted);
    while (!this.isFree(name)) name += "_";
    this.taken.add(name);
    return name;
  }

  claimEach<const Wanted extends string>(...wanted: Wanted[]): Record<Wanted, string> {
    return Object.fromEntries(wanted.map((name) => [name, this.claim(name)])) as Record<Wanted, string>;
  }

  /** For a name that we made up: a number if it is taken. */
  numbered(wanted: string): string {
    const base = spell(wanted);
    let name = base;
    for (let number = 2; !this.isFree(name); number++) name = `${base}${/\d$/.test(base) ? "_" : ""}${number}`;
    return this.claim(name);
  }

  /** Names that need no respelling go first, in the order given; then the rest, sorted. */
  claimAll<Named extends { name: string }>(items: Named[]): Map<Named, string> {
    const names = new Map<Named, string>();
    for (const item of items)
      if (spell(item.name) === item.name && this.isFree(item.name)) names.set(item, this.claim(item.name));
    const rest = items
      .filter((item) => !names.has(item))
      .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    for (const item of rest) names.set(item, this.claim(item.name));
    return names;
  }
}
