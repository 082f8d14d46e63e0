import { type Danger, isOpen } from "../analysis/dangers/danger";
import { setDescription } from "../language/edit/items";
import { setRequires } from "../language/edit/statements";
import type { SourceFile, TransitionSyntax } from "../language/syntax/tree";
import type { Diagnostic, Fix } from "../net/diagnostic";
import { declarationsOf } from "./unused";

export type DangerWarning = Diagnostic & { danger: Danger };

/** A warning for each danger that has not been accepted. */
export function dangerWarnings(found: Danger[], file: SourceFile): DangerWarning[] {
  const declarations = declarationsOf(file, "transition");
  return found.filter(isOpen).map((danger) => {
    const syntax = declarations.get(danger.transition);
    const lacksReason = /^\s*@accept\s*$/m.test(syntax?.description?.text ?? "");
    return {
      severity: "warning",
      code: "danger",
      message: danger.message + (lacksReason ? " Its @accept line needs a reason." : ""),
      span: danger.span,
      fixes: syntax ? [...restriction(danger, syntax), acceptance(syntax, file)] : [],
      danger,
    };
  });
}

function restriction({ rightfulCaller }: Danger, syntax: TransitionSyntax): Fix[] {
  if (!rightfulCaller) return [];
  const parts = (syntax.requires?.parts ?? []).map((part) => part.map(({ text }) => text).join(" or "));
  const requires = [...parts.filter((part) => part !== "anyone"), rightfulCaller].join(", ");
  return [{ title: `Add requires ${rightfulCaller}`, edits: setRequires(syntax, requires) }];
}

function acceptance(syntax: TransitionSyntax, file: SourceFile): Fix {
  const kept = (syntax.description?.text ?? "").replace(/^\s*@accept\s*$/m, "").trimEnd();
  return {
    title: "Accept it as meant",
    edits: setDescription(file, syntax, `${kept}\n@accept Anyone is meant to be able to do this.`),
  };
}
