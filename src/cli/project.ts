// Somebody's own Foundry or Hardhat project: where a contract goes in it, and whether its settings will do. Those are only read.
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parse } from "smol-toml";
import { INVARIANT_DEPTH, INVARIANT_RUNS } from "../solidity/project";
import type { Draft } from "../toolchain/bundle";
import type { Artifact } from "../toolchain/compile";
import { onDisk, WrongCall } from "./command";
import { isInside } from "./folder";

export interface Project {
  config: string;
  /** Hardhat gets only the contract. */
  folders: { src: string; test?: string; script?: string };
  /** Each is missing where the project leaves it to the tool. */
  versions?: string[];
  evm?: string;
  viaIR: boolean;
  optimizes: boolean;
}

const HARDHAT_CONFIGS = ["ts", "js", "cjs", "mjs", "cts"].map((ending) => `hardhat.config.${ending}`);

export function projectIn(folder: string): Project {
  const config = ["foundry.toml", ...HARDHAT_CONFIGS].find((name) => existsSync(join(folder, name)));
  if (!config)
    throw new WrongCall(`${folder} has no foundry.toml and no hardhat.config. For a project of its own, use --out.`);
  const path = join(folder, config);
  const text = onDisk("read", path, () => readFileSync(path, "utf8"));
  const project = { config, ...(config === "foundry.toml" ? foundry(text, path) : hardhat(text)) };
  const outside = Object.values(project.folders).find((one) => !isInside(one));
  if (outside) throw new WrongCall(`${path} keeps sources in ${outside}, which is outside the project.`);
  return project;
}

function foundry(text: string, path: string): Omit<Project, "config"> {
  let profile: Record<string, unknown>;
  try {
    profile = (parse(text) as { profile?: { default?: Record<string, unknown> } }).profile?.default ?? {};
  } catch (error) {
    throw new WrongCall(`Cannot read ${path}: ${(error as Error).message}`);
  }
  const setting = (name: string) => (typeof profile[name] === "string" ? profile[name] : undefined);
  const folder = (name: string) => posix.normalize(setting(name) ?? name).replace(/\/$/, "");
  return {
    folders: { src: folder("src"), test: folder("test"), script: folder("script") },
    versions: (setting("solc") ?? setting("solc_version"))?.match(VERSION) ?? undefined,
    evm: setting("evm_version"),
    viaIR: profile.via_ir === true,
    optimizes: profile.optimizer === true || (profile.optimizer === undefined && Number(profile.optimizer_runs) > 0),
  };
}

const VERSION = /\b0\.\d+\.\d+\b/g;

/** Its configuration is a program, which is not run. So this reads only what is written out. */
function hardhat(program: string): Omit<Project, "config"> {
  const text = program.replace(/\/\*[^]*?\*\/|(?<![:"'])\/\/.*/g, "");
  const setting = (name: string) => new RegExp(`\\b${name}["']?\\s*:\\s*["'\`]([^"'\`]+)`).exec(text)?.[1];
  // Hardhat 2 aims at Paris unless told otherwise. Hardhat 3, whose plugins are a list, leaves it to solc.
  const isThird = /\bplugins\s*:|\bdefineConfig\b/.test(text);
  return {
    folders: { src: posix.normalize(setting("sources") ?? "contracts").replace(/\/$/, "") },
    versions: text.match(VERSION) ?? undefined,
    evm: setting("evmVersion") ?? (isThird ? undefined : "paris"),
    viaIR: /\bviaIR["']?\s*:\s*true/.test(text),
    optimizes: /\boptimizer["']?\s*:\s*\{[^}]*enabled["']?\s*:\s*true/.test(text),
  };
}

/** Foundry's own 256 × 500 calls would make each invariant test take minutes. */
const INVARIANT_SETTINGS = `/// forge-config: default.invariant.runs = ${INVARIANT_RUNS}\n/// forge-config: default.invariant.depth = ${INVARIANT_DEPTH}\n`;

export function filesFor({ folders }: Project, { solidity }: Draft): Map<string, string> {
  const moved = (path: string) => {
    const [first = "", name = ""] = path.split("/");
    const folder = folders[first as keyof typeof folders];
    return folder === undefined ? undefined : posix.join(folder, name);
  };
  const own = solidity[0].path;
  return new Map(
    solidity.flatMap(({ path, text }) => {
      const target = moved(path);
      if (target === undefined) return [];
      const way = posix.relative(posix.dirname(target), moved(own) ?? own);
      const imported = text.replace(
        `from "../${own}";`,
        () => `from ${JSON.stringify(way.startsWith("../") ? way : `./${way}`)};`,
      );
      return [
        [
          target,
          path === own ? text : imported.replace(/^(?=contract \w+InvariantTest\w* )/m, INVARIANT_SETTINGS),
        ] as const,
      ];
    }),
  );
}

const BEFORE_CANCUN =
  /^(homestead|tangerine|spurious|byzantium|constantinople|petersburg|istanbul|berlin|london|paris|shanghai)/i;

const isOlder = (version: string, than: string) => version.localeCompare(than, "en", { numeric: true }) < 0;

/** What in the project's settings will not do for this contract. */
export function misfitsOf(
  { config, folders, versions, evm, viaIR, optimizes }: Project,
  { solidity }: Draft,
  { compiler, abi }: Artifact,
): string[] {
  const { text } = solidity[0];
  const needed = /^pragma solidity \^([\d.]+);/m.exec(text)?.[1] ?? "0.8.0";
  const testLike = abi.find(
    ({ type, name = "" }) => type === "function" && /^(test|invariant|statefulFuzz)/.test(name),
  );
  return [
    versions?.every((version) => isOlder(version, needed))
      ? `The contract needs solc ${needed} or later, but ${config} has ${versions.join(", ")}.`
      : [],
    evm && BEFORE_CANCUN.test(evm) && /^ +bool private transient /m.test(text)
      ? `The contract needs the EVM version cancun or later, but ${config} gives ${evm}.`
      : [],
    compiler.settings.viaIR && !viaIR
      ? `The contract compiles only through solc's IR, which ${config} does not turn on.`
      : [],
    optimizes
      ? []
      : `${config} does not turn the optimizer on. The contract will be larger and dearer than it was measured, and its stack may be too deep.`,
    folders.test && testLike
      ? `Foundry will take the function ${testLike.name} for a test. Rename it, or set no_match_contract.`
      : [],
  ].flat();
}
