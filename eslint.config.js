import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const NO_DOM = ["window", "document", "navigator", "location", "localStorage"];
const NO_NODE = ["process", "Buffer", "require"];

export default defineConfig(
  { ignores: ["dist", "test-results", "playwright-report"] },
  { linterOptions: { noInlineConfig: true } },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["scripts/**", "bench/**", "e2e/browsers/*.js", "test/**", "*.js", "*.cjs"],
    languageOptions: { globals: globals.node },
  },
  { files: ["bench/**", "e2e/browsers/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["**/*.test.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "no-restricted-globals": ["error", ...NO_DOM, ...NO_NODE],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      // These end a parse, a command or a firing. They are thrown by the thousand, and need no stack trace.
      "@typescript-eslint/only-throw-error": [
        "error",
        { allow: ["SyntaxFault", "LimitFault", "EditRefusal", "EvaluationFault"] },
      ],
    },
  },
  {
    files: ["src/studio/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: { "no-restricted-globals": ["error", ...NO_NODE] },
  },
  { files: ["src/cli/**"], rules: { "no-restricted-globals": ["error", ...NO_DOM] } },
);
