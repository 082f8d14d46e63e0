// The import rules that docs/architecture.md explains.

const CORE = ["net", "language", "drawing", "formats", "analysis", "solidity", "service", "toolchain"];

const MAY_IMPORT = {
  net: [],
  language: ["net"],
  drawing: ["net"],
  formats: ["net", "language", "drawing"],
  analysis: ["net"],
  solidity: ["net", "analysis"],
  service: ["net", "language", "formats", "analysis"],
  toolchain: CORE,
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
        path: "^src/(workers|solidity|service|analysis|toolchain|language/check)/",
        pathNot: "^src/toolchain/(size|problems|progress|analysis/findings)",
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
