import { Cheatcodes } from "./cheatcodes";
import type { Contract } from "./contract/contract";
import { block, list, natspec, type Printed, routine, sourceFile } from "./print/code";
import { stringLiteral } from "./print/escape";
import { constantCase, Namespace } from "./print/namespace";

export interface Script {
  path: string;
  source: Printed;
  /** The environment variable for each constructor parameter, in order. */
  variables: { subject: string; variable: string; isToken: boolean }[];
}

export function generateScript({ net, names, path }: Contract): Script {
  const scope = new Namespace().reserve([names.contract]);
  const name = scope.claim(`${names.contract}Genesis`);
  const cheats = new Cheatcodes(scope.claim("Vm"), scope.claim("vm"));
  const deployed = scope.claim("deployed");
  // The suffix keeps an account called "home" or "user" from reading the shell's own variables.
  const environment = new Namespace();
  const subjects = [...[...names.tokens.keys()].map((place) => place.name), ...net.accounts];
  const variables = subjects.map((subject, index) => ({
    subject,
    variable: environment.numbered(`${constantCase(subject)}_ADDRESS`),
    isToken: index < names.tokens.size,
  }));
  const read = (variable: string) => cheats.call("envAddress", stringLiteral(variable));
  const tokenChecks = variables
    .filter(({ isToken }) => isToken)
    .map(
      ({ variable }) =>
        `require(${read(variable)}.code.length > 0, ${stringLiteral(`${variable} is no contract on this chain`)});`,
    );

  const run = routine(
    "function run",
    [],
    ["external", `returns (${names.contract} ${deployed})`],
    [
      tokenChecks,
      `${cheats.call("startBroadcast")};`,
      list(
        `${deployed} = new ${names.contract}`,
        variables.map(({ variable }) => read(variable)),
        ";",
      ),
      `${cheats.call("stopBroadcast")};`,
    ],
  );
  const source = sourceFile([
    `import {${names.contract}} from "../${path}";`,
    cheats.interface(),
    cheats.constant(),
    [
      natspec("notice", `Deploys ${names.contract} with the signer that forge script is given, who becomes its owner.`),
      block(`contract ${name}`, run),
    ],
  ]);
  return { path: `script/${name}.s.sol`, source, variables };
}
