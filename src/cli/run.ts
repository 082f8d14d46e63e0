import { version } from "../../package.json";
import { closest, didYouMean } from "../language/suggest";
import { type Exit, EXIT, WrongCall } from "./command";

const HELP = `BTW Studio ${version}: from a Petri net to a smart contract

  btw [studio] [--port N] [--open]     serve the editor on 127.0.0.1
  btw studio FILE                      the same, editing that .btw file
  btw check FILE [--json]              report errors, warnings and dangers
  btw build FILE --out DIR [--json]    write the Foundry bundle as a folder; also --watch, --check
  btw build FILE --into DIR            add the contract to a Foundry or Hardhat project; also the same
  btw validate FILE [--out DIR]        compile, test and deploy on the embedded EVM; also --json, --strict
  btw convert FILE --to FORMAT         convert to btw, json, petri-pilot, schema, pnml, pflow, svg, tikz
                                       or openapi; also --out FILE
  btw analyze FILE [--json]            find dangers, explore the states and judge the constraints;
                                       also --limit N, --can CONDITION, --always-can CONDITION, --strict
  btw simulate FILE [--json | --csv]   run the net as differential equations, and rank a game's moves
  btw serve FILE [--port N]            run the model as an HTTP service; also --data DIR, --users FILE
  btw fmt FILE... [--check]            format in place, or only tell which files need it
  btw -validate FILE [-output DIR]     the same as validate
  btw -compile FILE                    the same as convert --to schema

FILE is a .btw net, a JSON model, PNML, the JSON of pflow or Petrinaut, a Tina or LoLA net, or a compiled schema.
Exit status: 0 fine, 1 the model has errors or fails a test or a constraint, 2 a wrong call.
With --strict, an open danger, a gap in the tests or an unknown verdict also gives 1.`;

type Handler = (args: string[]) => Exit | Promise<Exit>;

/** Loaded on demand, so that `check` does not wait for the compiler. */
const COMMANDS = new Map<string, () => Promise<Handler>>([
  ["studio", async () => (await import("./studio")).studio],
  ["check", async () => (await import("./check")).check],
  ["build", async () => (await import("./build")).build],
  ["validate", async () => (await import("./validate")).validateFile],
  ["convert", async () => (await import("./convert")).convert],
  ["analyze", async () => (await import("./analyze")).analyzeFile],
  ["simulate", async () => (await import("./simulate")).simulateFile],
  ["serve", async () => (await import("./serve")).serve],
  ["fmt", async () => (await import("./fmt")).fmt],
]);

export async function run(args: string[]): Promise<Exit> {
  if (args[0] === "help" || args.includes("--help") || args.includes("-h")) return print(HELP);
  if (args[0] === "--version") return print(version);
  const [name, ...rest] = spelledOut(args);
  try {
    const load = COMMANDS.get(name);
    if (!load)
      throw new WrongCall(`${name} is not a command.${didYouMean(closest(name, COMMANDS.keys()))} See btw --help.`);
    return await (
      await load()
    )(rest);
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
    console.error(`btw: ${error.message}`);
    return EXIT.wrongCall;
  }
}

/** Expands the short forms: no command at all, and bitwrap's spellings. */
function spelledOut([first, ...rest]: string[]): [string, ...string[]] {
  if (first === undefined) return ["studio"];
  if (/^--(port|open)/.test(first)) return ["studio", first, ...rest];
  if (first === "-validate") return ["validate", ...rest.map((word) => word.replace(/^-output(?==|$)/, "--out"))];
  return first === "-compile" ? ["convert", ...rest, "--to", "schema"] : [first, ...rest];
}

function print(text: string): Exit {
  console.log(text);
  return EXIT.fine;
}
