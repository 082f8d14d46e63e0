import { ADDRESS, type Type, typeName, workingType } from "../net/types";
import { Cheatcodes } from "./cheatcodes";
import { convert } from "./contract/arithmetic";
import type { Contract } from "./contract/contract";
import { atom } from "./contract/fragments";
import { block, list, natspec, type Printed, routine, sourceFile } from "./print/code";
import { stringLiteral } from "./print/escape";
import { Members, namingIn } from "./print/members";
import { constantCase, Namespace } from "./print/namespace";

export interface Script {
  path: string;
  source: Printed;
  /** The environment variables that it reads, in the constructor's order. None has a default. */
  variables: { subject: string; variable: string; type: Type }[];
}

export function generateScript({ net, names, path }: Contract): Script {
  const scope = new Namespace().reserve([names.contract]);
  const name = scope.claim(`${names.contract}Genesis`);
  const cheats = new Cheatcodes(scope.claim("Vm"), scope.claim("vm"));
  const [deployed, members] = [scope.claim("deployed"), new Members(namingIn(scope))];
  const [environment, variables]: [Namespace, Script["variables"]] = [new Namespace(), []];
  const read = (subject: string, wanted: string, type: Type): string => {
    if (type.kind === "struct") {
      const fields = type.fields.map((field) =>
        read(`${subject}.${field.name}`, `${wanted}_${constantCase(field.name)}`, field.type),
      );
      return `${names.contract}.${names.of(type)}(${fields.join(", ")})`;
    }
    const variable = environment.numbered(wanted);
    variables.push({ subject, variable, type });
    return fromEnvironment(stringLiteral(variable), type, cheats, members);
  };
  // The suffix and the prefix keep a name like "home" or "user" from reading the shell's own variables.
  const address = (subject: string) => read(subject, `${constantCase(subject)}_ADDRESS`, ADDRESS);
  const contracts = [...names.outside.keys()].map((other) => address(other.name));
  const values = [
    ...contracts,
    ...net.accounts.map(address),
    ...net.params.map((param) => read(param.name, `PARAM_${constantCase(param.name)}`, param.type)),
  ];
  const run = routine(
    "function run",
    [],
    ["external", `returns (${names.contract} ${deployed})`],
    [
      contracts.map(
        (text, index) =>
          `require(${text}.code.length > 0, ${stringLiteral(`${variables[index]?.variable} is no contract on this chain`)});`,
      ),
      `${cheats.call("startBroadcast")};`,
      list(`${deployed} = new ${names.contract}`, values, ";"),
      `${cheats.call("stopBroadcast")};`,
    ],
  );
  members.add("transitions", run);
  const owner = net.ownership === "off" ? "" : ", who becomes its owner";
  const source = sourceFile([
    `import {${names.contract}} from "../${path}";`,
    cheats.interface(),
    cheats.constant(),
    [
      natspec("notice", `Deploys ${names.contract} with the signer that forge script is given${owner}.`),
      block(`contract ${name}`, members.body()),
    ],
  ]);
  return { path: `script/${name}.s.sol`, source, variables };
}

/** A value that does not fit its type stops the script. */
function fromEnvironment(variable: string, type: Type, cheats: Cheatcodes, members: Members): string {
  if (type.kind === "integer")
    return convert(atom(cheats.call(type.signed ? "envInt" : "envUint", variable), workingType(type)), type, members)
      .text;
  if (type.kind === "fixedBytes")
    return `${typeName(type)}(${ofLength(members)}(${cheats.call("envBytes", variable)}, ${type.size}))`;
  const readers: Partial<Record<Type["kind"], "envAddress" | "envBool" | "envBytes">> = {
    address: "envAddress",
    bool: "envBool",
    bytes: "envBytes",
  };
  return cheats.call(readers[type.kind] ?? "envString", variable);
}

const ofLength = (members: Members) =>
  members.once("private", "ofLength", (name) => {
    const { value, length } = members.locals().claimEach("value", "length");
    return routine(
      `function ${name}`,
      [`bytes memory ${value}`, `uint256 ${length}`],
      ["private pure returns (bytes memory)"],
      [`require(${value}.length == ${length}, "A param has the wrong number of bytes");`, `return ${value};`],
    );
  });
