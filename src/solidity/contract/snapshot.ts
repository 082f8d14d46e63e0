import { type Expression, partsOf, unconverted } from "../../net/expression";
import type { Place } from "../../net/net";
import { includes, typeName } from "../../net/types";
import { type Code, traced } from "../print/code";
import { camelCase, type Namespace, pascalCase } from "../print/namespace";
import { located } from "../print/types";
import type { ExpressionWriter } from "./expressions";
import { atom, type Fragment } from "./fragments";

/**
 * Keys, weights and event fields all see the state before the firing. Those that an arc could change, or that
 * could revert, are computed into local variables before the first arc acts.
 */
export class Snapshot {
  readonly declarations: Code[] = [];
  private readonly saved = new Map<string, Fragment>();

  constructor(
    private readonly writer: ExpressionWriter,
    private readonly locals: Namespace,
    private readonly changed: ReadonlySet<Place>,
  ) {}

  /** `purpose` names the local variable, if one is needed. */
  valueOf(expression: Expression, purpose: string): Fragment {
    const direct = this.writer.write(expression);
    if (!partsOf([expression]).some((part) => this.isUnsteady(part))) return direct;
    const identity = `${typeName(expression.type)} ${direct.text}`;
    const fragment = this.saved.get(identity) ?? this.save(expression, direct.text, purpose);
    this.saved.set(identity, fragment);
    return fragment;
  }

  private save(expression: Expression, text: string, purpose: string): Fragment {
    const written = unconverted(expression);
    const wanted = camelCase(written.kind === "cell" ? `old${pascalCase(written.place.name)}` : purpose);
    const name = this.locals.numbered(/^[a-z]/.test(wanted) ? wanted : `value${wanted}`);
    this.declarations.push(traced(expression.span, `${located(expression.type, "memory")} ${name} = ${text};`));
    return atom(name, expression.type);
  }

  private isUnsteady(part: Expression): boolean {
    switch (part.kind) {
      case "cell":
        return this.changed.has(part.place);
      case "convert":
        return !(
          part.type.kind === "integer" &&
          part.operand.type.kind === "integer" &&
          includes(part.type, part.operand.type)
        );
      case "arithmetic":
      case "negate":
      case "min":
      case "max":
      case "conditional":
        return true;
      default:
        return false;
    }
  }
}
