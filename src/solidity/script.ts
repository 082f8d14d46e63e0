import { Cheatcodes } from "./cheatcodes";
import type { Contract } from "./contract/contract";
import { block, list, natspec, paragraphs, type Printed, routine, sourceFile } from "./print/code";
import { stringLiteral } from "./print/escape";
import { constantCase, Namespace } from "./print/namespace";

export interface Script {
  path: string;
  source: Printed;
  /** The environment variable for each constructor parameter, in order. */
  variables: { account: string; variable: string }[];
}

export function generateScript({ net, names, path }: Contract): Script {
  const scope = new Namespace().reserve([names.contract]);
  const name = scope.claim(`${names.contract}Genesis`);
  const cheats = new Cheatcodes(scope.claim("Vm"), scope.claim("vm"));
  const deployed = scope.claim("deployed");
  // The suffix keeps an account called "home" or "user" from reading the shell's own variables.
  const environment = new Namespace();
  const variables = net.accounts.map((account) => ({
    account,
    variable: environment.numbered(`${constantCase(account)}_ADDRESS`),
  }));

  const run = routine(
    "function run",
    [],
    ["external", `returns (${names.contract} ${deployed})`],
    [
      `${cheats.call("startBroadcast")};`,
      list(
        `${deployed} = new ${names.contract}`,
        variables.map(({ variable }) => cheats.call("envAddress", stringLiteral(variable))),
        ";",
      ),
      `${cheats.call("stopBroadcast")};`,
    ],
  );
  const source = sourceFile([
    `import {${names.contract}} from "../${path}";`,
    cheats.interface(),
    [
      natspec("notice", `Deploys ${names.contract} with the signer that forge script is given, who becomes its owner.`),
      block(`contract ${name}`, paragraphs([cheats.constant(), run])),
    ],
  ]);
  return { path: `script/${name}.s.sol`, source, variables };
}
