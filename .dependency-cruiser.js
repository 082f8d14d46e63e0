// The import rules that docs/architecture.md explains.

const CORE = [
  "net",
  "language",
  "drawing",
  "formats",
  "analysis",
  "play",
  "solidity",
  "service",
  "warnings",
  "toolchain",
  "live",
];

/** Small modules that the main thread may load, though their folders belong to the workers. */
const LIGHT = ["toolchain/size", "toolchain/progress", "analysis/verdicts/conclusions", "analysis/dangers/danger"];

/** Modules that call each other because what they describe is recursive. */
const RECURSIVE = ["net/(expression|net)", "language/check/(expressions|references|aggregates|calls|builtins|reads)"];

const MAY_IMPORT = {
  net: [],
  language: ["net"],
  drawing: ["net"],
  formats: ["net", "language", "drawing"],
  analysis: ["net"],
  play: ["net", "language", "drawing", "analysis"],
  solidity: ["net", "analysis"],
  service: ["net", "language", "formats", "analysis"],
  warnings: ["net", "language", "analysis", "solidity"],
  toolchain: ["net", "language", "analysis", "solidity", "warnings"],
  live: ["net", "language", "drawing", "analysis", "play", "solidity", "toolchain"],
  workers: CORE,
  studio: [...CORE, "workers"],
  cli: CORE,
};

const rule = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([part, others]) =>
      rule(
        `what-${part}-may-import`,
        { path: `^src/${part}/` },
        { path: "^src/", pathNot: `^src/(${[part, ...others].join("|")})/` },
      ),
    ),
    rule("every-part-has-a-rule", { path: "^src/", pathNot: `^src/(${Object.keys(MAY_IMPORT).join("|")})/` }, {}),
    rule("no-circles", { path: "^src/" }, { circular: true, via: { pathNot: `^src/(${RECURSIVE.join("|")})\\.ts$` } }),
    rule("only-the-cli-knows-node", { path: "^src/", pathNot: "^src/cli/" }, { dependencyTypes: ["core"] }),
    rule(
      "only-the-studio-knows-react",
      { path: "^src/", pathNot: "^src/studio/" },
      { path: "node_modules/(@types/)?(react|@xyflow|monaco|zustand)" },
    ),
    rule(
      "heavy-work-stays-in-workers",
      { path: "^src/studio/" },
      {
        path: "^src/(workers|solidity|service|analysis|play|warnings|toolchain|language/check)/",
        pathNot: `^src/(${LIGHT.join("|")})\\.ts$`,
        dependencyTypesNot: ["type-only"],
      },
    ),
  ],
  options: {
    exclude: "\\.test\\.ts$",
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
