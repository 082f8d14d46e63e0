import { WRITERS, type Writer } from "../formats/export";
import { writeOpenApi } from "./openapi";
import { ServedNet } from "./served";

/** Everything that a net can be written as. */
export const EXPORTS = {
  ...WRITERS,
  openapi: (net, checked, report) => {
    const served = new ServedNet(net, checked);
    report.diagnostics.push(...served.faults);
    return writeOpenApi(served);
  },
} satisfies Record<string, Writer>;
