import { CircleX, TriangleAlert } from "lucide-react";
import type { Diagnostic } from "../../net/diagnostic";

export function SeverityIcon({ of }: { of: Diagnostic["severity"] }) {
  const Icon = of === "error" ? CircleX : TriangleAlert;
  return <Icon className={of} role="img" aria-label={of} aria-hidden={false} />;
}
