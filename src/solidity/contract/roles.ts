import { rolesThatPass } from "../../net/net";
import { type Code, block, natspec, routine } from "../print/code";
import { stringLiteral } from "../print/escape";
import { constantCase } from "../print/namespace";
import type { ContractBuilder } from "./builder";

export const ROLE_EVENTS = { grantRole: "RoleGranted", revokeRole: "RoleRevoked" } as const;

export const roleId = (role: string) => `keccak256(${stringLiteral(role)})`;

export function roleConstant(role: string, builder: ContractBuilder): string {
  const declare = (name: string) => `bytes32 private constant ${name} = ${roleId(role)};`;
  return builder.once("constants", `${constantCase(role)}_ROLE`, declare, `role ${role}`);
}

export function addRoles(builder: ContractBuilder): void {
  const { net, names } = builder;
  if (net.roles.length === 0) return;
  const granted = names.extra("_granted");
  const locals = names.locals();
  const [role, account] = [locals.claim("role"), locals.claim("account")];
  const parameters = [`bytes32 ${role}`, `address ${account}`];

  builder.add("bookkeeping", `mapping(bytes32 => mapping(address => bool)) private ${granted};`);
  for (const [name, wanted] of Object.entries(ROLE_EVENTS)) {
    const event = builder.once(
      "events",
      wanted,
      (event) => `event ${event}(bytes32 indexed role, address indexed account, address indexed sender);`,
    );
    builder.add(
      "administration",
      routine(
        `function ${name}`,
        parameters,
        ["external onlyOwner"],
        [
          `${granted}[${role}][${account}] = ${name === "grantRole"};`,
          `emit ${event}(${role}, ${account}, msg.sender);`,
        ],
      ),
    );
  }

  const holds = (id: string) => `${granted}[${id}][${account}]`;
  const inherited = net.roles.map(({ name }): Code => {
    const heirs = rolesThatPass(net, name).slice(1);
    if (heirs.length === 0) return [];
    const anyHeld = [role, ...heirs.map((heir) => roleConstant(heir, builder))].map(holds).join(" || ");
    return block(`if (${role} == ${roleConstant(name, builder)})`, `return ${anyHeld};`);
  });
  builder.add("administration", [
    natspec("notice", "The owner passes every role check, and a role passes for those that it inherits."),
    routine(
      "function hasRole",
      parameters,
      ["public view", "returns (bool)"],
      [`if (${account} == contractOwner) return true;`, inherited, `return ${holds(role)};`],
    ),
  ]);
}
