import { type Expression, partsOf } from "../../../net/expression";
import type { Parameter } from "../../../net/net";
import { block, type Code, routine } from "../../print/code";
import type { Members } from "../../print/members";
import { camelCase, pascalCase } from "../../print/namespace";
import type { TestFile } from "../file";
import { OutsideWriter, readsContract } from "../outside";
import type { Draws } from "./draws";
import type { Totals } from "./totals";

/** The handler's views that tell whether the constraints hold. */
export class Claims {
  /** Statements for just before, and just after, each firing. */
  readonly before: Code[] = [];
  readonly after: Code[] = [];
  private readonly views = new Map<string, string>();

  constructor(
    private readonly file: TestFile,
    private readonly members: Members,
    private readonly totals: Totals,
    private readonly draws: Draws,
  ) {}

  viewFor(constraint: string): string {
    return this.views.get(constraint) ?? "";
  }

  add(name: string, claim: Expression): void {
    const { file, members } = this;
    const stem = camelCase(name) || "claim";
    const [variables, condition] = claim.kind === "all" ? [claim.variables, claim.operand] : [[], claim];
    const olds = new Map(
      partsOf([condition]).flatMap((part) =>
        part.kind === "old" ? [[part, file.scope.numbered(`${stem}Before`)] as const] : [],
      ),
    );
    const names = new Map(variables.map((variable) => [variable.name, file.variable(variable.name)]));
    const key = `keccak256(abi.encode(${[...names.values()].join(", ")}))`;
    const writer = new OutsideWriter(file, members, names, (part) =>
      part.kind === "old" ? `${olds.get(part)}[${key}]` : `${this.totals.functionFor(part)}()`,
    );
    const { text } = writer.write(condition);
    const body =
      variables.length > 0
        ? [this.forEach(variables, `if (!(${text})) return false;`), "return true;"]
        : `return ${text};`;
    const declare = (visibility: string, code: Code, reads: boolean) => (own: string) =>
      routine(`function ${own}`, [], [`${visibility} ${reads ? "view" : "pure"} returns (bool)`], code);
    const reads = readsContract(condition, file.contract.net);
    if (olds.size === 0)
      return void this.views.set(
        name,
        members.once("views", `${stem}Holds`, declare("external", body, reads), `claim ${name}`),
      );

    const broken = file.scope.numbered(`${stem}WasBroken`);
    members.add("places", [
      [...olds].map(([{ type }, own]) => `mapping(bytes32 => ${file.types.name(type)}) private ${own};`),
      `bool private ${broken};`,
    ]);
    const notes = this.forEach(
      variables,
      [...olds].map(([{ operand }, own]) => `${own}[${key}] = ${writer.write(operand).text};`),
    );
    this.before.push(
      `${members.once("private", `noteFor${pascalCase(name)}`, (own) => routine(`function ${own}`, [], ["private"], notes), `before ${name}`)}();`,
    );
    this.after.push(
      `if (!${members.once("private", `${stem}WasKept`, declare("private", body, true), `after ${name}`)}()) ${broken} = true;`,
    );
    this.views.set(
      name,
      members.once("views", `${stem}Holds`, declare("external", `return !${broken};`, true), `claim ${name}`),
    );
  }

  /** Over the values that the handler's calls use as keys. */
  private forEach(variables: Parameter[], body: Code): Code {
    const { file } = this;
    return variables.reduceRight((inner: Code, { name, type }) => {
      const [pool, index] = [this.draws.keys(type), file.variable(`${name}Index`)];
      return block(`for (uint256 ${index} = 0; ${index} < ${pool.length}; ${index}++)`, [
        `${file.types.located(type, "memory")} ${file.variable(name)} = [${pool.join(", ")}][${index}];`,
        inner,
      ]);
    }, body);
  }
}
