import { sample } from "../test/support/examples";
import { netOf } from "../test/support/nets";
import { toSchema } from "../src/formats/schema";
import { showExpression } from "../src/net/show";
import { changed, expect, SHOP, test } from "./studio";

test.describe("a form", () => {
  test.beforeEach(({ studio }) => studio.show(SHOP));

  test("edits a place, and its changes undo from inside it", async ({ studio }) => {
    await studio.node("OWED").click();
    await studio.fill("Description", "Debts.");
    const described = changed(SHOP, "  register OWED", "  # Debts.\n  register OWED");
    await studio.expectStep(SHOP, described);
    await studio.field("Type").selectOption("int64");
    await studio.inspector.getByLabel("Observable").check();
    await studio.button("Add an entry").click();
    await studio.fill("Key 1 of entry 1", "ann");
    await studio.fill("Value of entry 1", "-5");
    await studio.expectText(
      changed(
        described,
        "map[address]uint256",
        "map[address]int64 observable",
        "STOCK: 2\n",
        'STOCK: 2\n    OWED: { "ann": -5 }\n',
      ),
    );
  });

  test("shows the checker's message beside the field, with its fix", async ({ studio }) => {
    await studio.node("sell").click();
    await studio.fill("Guard 1", "SOLT < 10");
    const row = studio.inspector.locator(".field-row", { has: studio.page.getByLabel("Guard 1", { exact: true }) });
    await expect(row).toContainText("SOLT is not declared. Did you mean SOLD?");
    await row.getByRole("button", { name: "Change to SOLD" }).click();
    await studio.expectText(SHOP);
  });

  test("keeps what it refuses, and leaves the text alone", async ({ studio }) => {
    await studio.node("sell").click();
    await studio.field("New guard").click();
    await studio.type("SOLD >\n");
    await expect(studio.field("New guard")).toHaveAccessibleDescription(/Expected a value after >/);
    await expect(studio.button("Undo")).toBeDisabled();
    await studio.type(" 0\n");
    await studio.expectText(changed(SHOP, "a limit\n", "a limit\n    require(SOLD > 0)\n"));
  });

  test("adds a loop, moves an arc into it, and gives a place a capacity", async ({ studio }) => {
    await studio.node("sell").click();
    await studio.button("Add a loop over arrays").click();
    await studio.inspector.getByRole("button", { name: "STOCK -|1|> sell" }).click();
    await studio.field("When it acts").selectOption("for amount in amounts");
    await studio.expectInText("for amount in amounts {\n      STOCK -|1|> sell\n    }");
    await studio.node("STOCK").click();
    await studio.fill("Capacity", "9");
    await studio.expectInText("register STOCK uint256 capacity 9 observable");
    await expect(studio.node("STOCK")).toContainText("≤ 9");
  });

  test("edits roles and settings", async ({ studio }) => {
    await studio.press("n");
    await studio.button("Add a role").click();
    await studio.fill("Name of role 1", "boss");
    await studio.fill("What role 1 inherits", "clerk");
    await studio.fill("domain", "retail");
    await studio.inspector.getByLabel("Number each firing").uncheck();
    await studio.expectText(
      changed(SHOP, "spacing\n", 'spacing\n  domain "retail"\n  sequencing off\n\n  role boss inherits clerk\n'),
    );
  });
});

/** What a net says, whatever the order of its declarations. */
function essenceOf(text) {
  const { name, states, actions, arcs, events } = toSchema(netOf(text));
  const constraints = netOf(text).constraints.map(({ condition }) => showExpression(condition));
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  const parameters = netOf(text).transitions.flatMap((fn) =>
    fn.parameters.map((parameter) => [fn.name, parameter.name, parameter.type]),
  );
  return {
    name,
    states: sorted(states),
    actions: sorted(actions),
    arcs: sorted(arcs),
    events,
    constraints,
    parameters: sorted(parameters),
  };
}

test("the escrow example can be built without touching the text", async ({ studio, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await studio.startEmpty();
  const spots = {
    OPEN: [-340, -100],
    deposit: [-220, -100],
    FUNDED: [-60, -240],
    lock: [100, -240],
    LOCKED: [260, -240],
    release: [380, -100],
    refund: [-60, 20],
    HELD: [100, -100],
    WALLET: [-60, 180],
    DEADLINE: [180, -360],
    BUYER: [260, 180],
    SELLER: [380, 180],
  };
  for (const [name, [x, y]] of Object.entries(spots)) {
    const make = async () => studio.doubleClick(await studio.at(x, y));
    await (/^[a-z]/.test(name) ? studio.holding("Shift", make) : make());
    await studio.type(`${name}\n`);
    await studio.node(name).waitFor();
  }

  await studio.button("Net settings, events and roles").click();
  await studio.fill("Name", "Escrow");
  await studio.button("Add an event").click();
  await studio.fill("Name of event 1", "Settled");
  for (const [number, name] of [
    [1, "to"],
    [2, "amount"],
  ]) {
    await studio.button("Add a field").click();
    await studio.fill(`Name of field ${number} of event 1`, name);
  }
  await studio.field("Type of field 1 of event 1").selectOption("address");
  await studio.field("field 1 of event 1 is indexed").check();

  await studio.node("WALLET").click();
  await studio.field("Type").selectOption("ether");
  await expect(studio.node("WALLET")).toContainText("ether");
  await studio.node("OPEN").click();
  await studio.button("Add a token").click();
  for (const name of ["BUYER", "SELLER"]) {
    await studio.node(name).click();
    await studio.field("Type").selectOption("address");
    await expect(studio.node(name)).toContainText("address");
    await studio.fill("Initial value", name.toLowerCase());
  }

  await studio.node("lock").click();
  await studio.fill("New named value", "due = now + 30 * 86_400");
  const arcs = [
    "OPEN deposit",
    "WALLET deposit amount",
    "deposit HELD amount",
    "deposit FUNDED",
    "HELD refund HELD",
    "refund WALLET HELD BUYER",
    "refund FUNDED =0",
    "refund LOCKED =0",
    "FUNDED lock",
    "lock LOCKED",
    "lock DEADLINE =due",
    "LOCKED release",
    "HELD release HELD",
    "release WALLET HELD SELLER",
  ];
  for (const [source, target, weight, key] of arcs.map((arc) => arc.split(" "))) {
    await studio.drag(await studio.rim(source), await studio.centre(target));
    await expect(studio.arc(source, target)).toHaveClass(/selected/);
    if (!weight) continue;
    await studio.press("i");
    if (weight.startsWith("=")) await studio.field("Kind of arc").selectOption("sets");
    await studio.fill("Weight", weight.replace("=", ""));
    if (key) await studio.fill("Key 1", key);
  }

  for (const [name, who, payee] of [
    ["lock", "SELLER"],
    ["refund", "BUYER", "BUYER"],
    ["release", "BUYER", "SELLER"],
    ["deposit", "BUYER"],
  ]) {
    await studio.node(name).click();
    await studio.fill("Who may fire", who);
    if (!payee) continue;
    await studio.field("Emit an event").selectOption("Settled");
    await studio.fill("to of Settled", payee);
    await studio.fill("amount of Settled", "HELD");
  }
  await studio.fill("New guard", "amount > 0");

  await studio.node("refund").click();
  await studio.fill("New guard", "HELD > 0 && now >= DEADLINE");
  await studio.button("Net settings, events and roles").click();
  await studio.fill("New constraint", "held(WALLET) >= HELD");
  await studio.fill("New constraint", "OPEN + FUNDED + LOCKED <= 1");

  await studio.expectInText("LOCKED <= 1");
  expect(essenceOf(await studio.text())).toEqual(essenceOf(sample("escrow")));
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems");
});
