import { WRITERS, type Writer } from "../formats/export";
import { ServiceModel } from "./served";
import { writeOpenApi } from "./openapi";

/** Everything that a net can be written as. */
export const EXPORTS = {
  ...WRITERS,
  openapi: (net, checked, report) => {
    const model = new ServiceModel(net, checked);
    report.diagnostics.push(...model.faults);
    return writeOpenApi(model);
  },
} satisfies Record<string, Writer>;
