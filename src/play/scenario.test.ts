import { expect, test } from "vitest";
import { EXAMPLE_NAMES, example, sample } from "../../test/support/examples";
import { netOf } from "../../test/support/nets";
import { randomStep } from "../analysis/runs/choose";
import { Interpreter } from "../analysis/runs/run";
import { runScenario } from "../analysis/runs/scenario";
import { fingerprintOf } from "../analysis/search/explorer";
import { propose, reviewForm, withParam } from "./form";
import { asScenario } from "./scenario";

test.each([...EXAMPLE_NAMES.map((name) => [name, example(name)]), ["subscription", sample("subscription")]])(
  "a random run of %s, saved as a scenario, goes as written and ends where it did",
  (_, text) => {
    const interpreter = new Interpreter(netOf(text));
    const steps = [];
    for (let count = 0; count < 8; count++) {
      const step = randomStep(interpreter, interpreter.replay(steps).world, count);
      if (step?.gifts.length === 0) steps.push(step);
    }
    const { name, params, steps: lines } = asScenario(interpreter, steps);
    const saved = new Interpreter(
      netOf(text.replace(/^}$/m, `scenario ${name}${params && `(${params})`} {\n${lines.join("\n")}\n}\n}`)),
    );
    const run = runScenario(saved, saved.net.scenarios.at(-1), () => true);
    expect(run.fault).toBeUndefined();
    expect(fingerprintOf(saved.replay(run.steps).world)).toBe(fingerprintOf(interpreter.replay(steps).world));
  },
);

test("a form signs what was typed into it, with the key of whoever it names", () => {
  const interpreter = new Interpreter(netOf(example("erc20")));
  const { form } = propose(interpreter, interpreter.start, interpreter.transition("permit"));
  const typed = (changes) =>
    reviewForm(interpreter, interpreter.start, {
      ...form,
      fields: form.fields.map((field) => ({ ...field, text: changes[field.name || field.kind] ?? field.text })),
    });
  expect(form.fields.map(({ name, kind }) => name || kind)).toEqual([
    "owner",
    "spender",
    "value",
    "deadline",
    "signer",
    "wait",
  ]);
  expect(typed({ owner: "carol", value: "99", signer: "carol" }).step).toBeDefined();
  expect(typed({ owner: "carol", signer: "mallory" }).refusals).toEqual([
    expect.stringMatching(/is mallory and owner is carol/),
  ]);
});

test("a form stores a hash whose secret a later form knows", () => {
  const interpreter = new Interpreter(netOf(example("time-lock")));
  const fired = ["lock", "claim"].reduce((steps, name) => {
    const { world } = interpreter.replay(steps);
    return [
      ...steps,
      reviewForm(interpreter, world, propose(interpreter, world, interpreter.transition(name)).form).step,
    ];
  }, []);
  expect(fired.map((step) => step?.firing.transition)).toEqual(["lock", "claim"]);
});

test("a run can be given another param, unless the constructor refuses it", () => {
  const interpreter = new Interpreter(netOf(example("crowdfund")));
  const steps = withParam(interpreter, [], "GOAL", "7");
  expect(asScenario(interpreter, steps).params).toBe("GOAL: 7");
  expect(withParam(interpreter, steps, "GOAL", "0")).toBe("The constructor requires GOAL > 0.");
});
