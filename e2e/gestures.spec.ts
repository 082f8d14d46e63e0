import { changed, expect, SHOP, test } from "./studio";

const withPlace = (name, x, y, text = SHOP) =>
  `${changed(text, "map[address]uint256\n", `map[address]uint256\n  register ${name} uint256 observable\n`)}# @layout ${name} ${x} ${y}\n`;

const withTransition = (name, x, y, body = "") =>
  `${changed(SHOP, "owner {\n  }\n", `owner {\n  }\n\n  fn(${name}) {\n${body}  }\n`)}# @layout ${name} ${x} ${y}\n`;

const withArc = (arc) => changed(SHOP, "|> sell\n", `|> sell\n    ${arc}\n`);

test.beforeEach(({ studio }) => studio.show(SHOP));

test.describe("making nodes", () => {
  test("a double-click makes a place, ready to be named", async ({ studio }) => {
    await studio.doubleClick(await studio.at(202, 148));
    await studio.type("TILL\n");
    await studio.expectStep(SHOP, withPlace("TILL", 200, 150));
  });

  test("with Shift it makes a transition, which keeps its given name on Escape", async ({ studio }) => {
    await studio.holding("Shift", async () => studio.doubleClick(await studio.at(200, 150)));
    await studio.press("Escape");
    await studio.expectStep(SHOP, withTransition("t1", 200, 150));
  });

  for (const [key, after] of [
    ["p", () => withPlace("P1", 200, 150)],
    ["t", () => withTransition("t1", 200, 150)],
  ]) {
    test(`the tool on the key ${key} makes a node with each click`, async ({ studio }) => {
      await studio.press(key);
      await studio.click(await studio.at(200, 150));
      await studio.expectStep(SHOP, after());
    });
  }

  test("a drag from a rim to the empty canvas makes a joined node of the other kind", async ({ studio }) => {
    await studio.drag(await studio.rim("SOLD"), await studio.at(250, 150));
    await studio.type("takeBack\n");
    await studio.expectStep(SHOP, withTransition("takeBack", 250, 150, "    SOLD -|1|> takeBack\n"));
  });

  test("the next drag may start before the name is confirmed", async ({ studio }) => {
    await studio.doubleClick(await studio.at(200, 150));
    const rim = await studio.rim("P1");
    await studio.type("TILL");
    await studio.drag(rim, await studio.centre("sell"));
    await studio.expectText(withPlace("TILL", 200, 150, withArc("TILL -|1|> sell")));
  });

  test("the canvas's menu makes a node where it was opened", async ({ studio, page }) => {
    await studio.click(await studio.at(200, 150), { button: "right" });
    await page.getByRole("menuitem", { name: "New transition here" }).click();
    await expect(page.getByLabel("Name of the new transition")).toBeFocused();
    await studio.type("pay\n");
    await studio.expectStep(SHOP, withTransition("pay", 200, 150));
  });
});

test.describe("arcs", () => {
  test("start anywhere on a rim and end anywhere on a node", async ({ studio }) => {
    await studio.drag(await studio.at(200, -34), await studio.at(415, 12));
    await studio.expectStep(SHOP, withArc("sell -|1|> SOLD"));
  });

  test("with the arc tool, run from centre to centre", async ({ studio }) => {
    await studio.press("a");
    await studio.drag(await studio.centre("sell"), await studio.centre("SOLD"));
    await studio.expectStep(SHOP, withArc("sell -|1|> SOLD"));
  });

  test("with the arc tool, take two clicks too", async ({ studio }) => {
    await studio.press("a");
    await studio.click(await studio.centre("sell"));
    await studio.click(await studio.centre("SOLD"));
    await studio.expectStep(SHOP, withArc("sell -|1|> SOLD"));
  });

  test("say why two places cannot be joined, before and after the drop", async ({ studio, page }) => {
    const why = "An arc cannot join two places. Put a transition between SOLD and OWED.";
    await studio.holdAndMove(await studio.rim("SOLD"), await studio.centre("OWED"));
    await expect(page.getByText(why)).toBeVisible();
    await page.mouse.up();
    await expect(studio.notice).toContainText(why);
    await expect(studio.button("Undo")).toBeDisabled();
  });

  test("to a map declare the key that they need", async ({ studio, page }) => {
    await studio.drag(await studio.rim("restock"), await studio.centre("OWED"));
    await studio.expectStep(
      SHOP,
      changed(SHOP, "owner {\n", "owner {\n    var to address\n    restock -|1|> OWED[to]\n"),
    );
    await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems");
  });

  test("between the same two nodes bow apart", async ({ studio }) => {
    await studio.drag(await studio.rim("sell"), await studio.centre("STOCK"));
    const [there, back] = [
      await studio.arc("sell", "STOCK").boundingBox(),
      await studio.arc("STOCK", "sell").boundingBox(),
    ];
    expect(Math.abs(there.y - back.y)).toBeGreaterThan(12);
  });

  test("have ends that can be dragged to another place", async ({ studio, page }) => {
    await studio.click(await studio.at(100, 0));
    await page.locator("[data-part=source]").waitFor();
    await studio.drag(await studio.at(26, 0), await studio.centre("SOLD"));
    await studio.expectStep(SHOP, changed(SHOP, "STOCK -|1|> sell", "SOLD -|1|> sell"));
  });

  test("have ends that can be dragged to another transition", async ({ studio, page }) => {
    await studio.click(await studio.at(100, 0));
    await page.locator("[data-part=target]").waitFor();
    await studio.drag(await studio.at(191, 0), await studio.centre("restock"));
    await studio.expectStep(
      SHOP,
      changed(SHOP, "    STOCK -|1|> sell\n", "", "owner {\n", "owner {\n    STOCK -|1|> restock\n"),
    );
  });

  test("get their weight in place, and a new name there is declared", async ({ studio }) => {
    await studio.doubleClick(await studio.at(100, 0));
    await studio.type("count\n");
    await studio.expectStep(
      SHOP,
      changed(SHOP, "-|1|>", "-|count|>", "(sell) {\n", "(sell) {\n    var count uint256\n"),
    );
  });

  test("are reversed from their menu", async ({ studio, page }) => {
    await studio.click(await studio.at(100, 0), { button: "right" });
    await page.getByRole("menuitem", { name: "Reverse the arc" }).click();
    await studio.expectStep(SHOP, changed(SHOP, "STOCK -|1|> sell", "sell -|1|> STOCK"));
  });
});

test.describe("names and tokens", () => {
  test("a rename in place reaches arcs, the initial state and the layout", async ({ studio }) => {
    await studio.doubleClick(await studio.centre("STOCK"));
    await studio.type("SHELF\n");
    await studio.expectStep(SHOP, SHOP.replaceAll("STOCK", "SHELF"));
  });

  test("a name that is taken is refused beside the field, which stays", async ({ studio, page }) => {
    await studio.doubleClick(await studio.centre("STOCK"));
    await studio.type("SOLD\n");
    await expect(page.getByRole("alert").filter({ hasText: "taken" })).toHaveText("The name SOLD is taken.");
    await studio.type("SHELF\n");
    await studio.expectText(SHOP.replaceAll("STOCK", "SHELF"));
  });

  test("the token tool adds with a click", async ({ studio }) => {
    await studio.press("k");
    await studio.click(await studio.centre("SOLD"));
    await studio.expectStep(SHOP, changed(SHOP, "STOCK: 2\n", "STOCK: 2\n    SOLD: 1\n"));
    await expect(studio.node("SOLD").locator(".shape-token")).toHaveCount(1);
  });

  test("the token tool removes with Shift", async ({ studio }) => {
    await studio.press("k");
    await studio.holding("Shift", async () => studio.click(await studio.centre("STOCK")));
    await studio.expectStep(SHOP, changed(SHOP, "STOCK: 2", "STOCK: 1"));
  });

  test("a selected place has buttons for tokens", async ({ studio }) => {
    await studio.node("STOCK").click();
    await studio.button("Remove a token").click();
    await studio.expectStep(SHOP, changed(SHOP, "STOCK: 2", "STOCK: 1"));
  });
});

test.describe("moving", () => {
  test("a drag snaps to the grid and changes one line", async ({ studio }) => {
    await studio.drag(await studio.centre("SOLD"), await studio.at(333, 87));
    await studio.expectStep(SHOP, changed(SHOP, "SOLD 400 0", "SOLD 330 90"));
  });

  test("a click with an unsteady hand is not a drag", async ({ studio }) => {
    const { x, y } = await studio.centre("SOLD");
    await studio.drag({ x, y }, { x: x + 2, y: y + 2 });
    await expect(studio.field("Name")).toHaveValue("SOLD");
    await expect(studio.button("Undo")).toBeDisabled();
  });

  test("Escape calls a drag off", async ({ studio, page }) => {
    const start = await studio.centre("SOLD");
    await studio.holdAndMove(start, await studio.at(300, 100));
    await studio.press("Escape");
    await page.mouse.up();
    await expect.poll(() => studio.centre("SOLD")).toEqual(start);
    await expect(studio.button("Undo")).toBeDisabled();
  });

  test("a box selects nodes, which then move together", async ({ studio }) => {
    await studio.drag(await studio.at(-60, 90), await studio.at(240, -50));
    await expect(studio.selectedNodes).toHaveCount(2);
    await studio.drag(await studio.centre("sell"), await studio.at(200, 50));
    await studio.expectStep(SHOP, changed(SHOP, "STOCK 0 0", "STOCK 0 50", "sell 200 0", "sell 200 50"));
  });

  test("a run of nudges is one step", async ({ studio }) => {
    await studio.node("sell").click();
    for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowDown"]) await studio.press(key);
    await studio.expectStep(SHOP, changed(SHOP, "sell 200 0", "sell 220 50"));
  });

  test("nodes picked with Shift are aligned", async ({ studio }) => {
    await studio.node("sell").click();
    await studio.node("restock").click({ modifiers: ["Shift"] });
    await studio.button("Align in a row").click();
    await studio.expectStep(SHOP, changed(SHOP, "sell 200 0", "sell 200 100", "restock 0 200", "restock 0 100"));
  });

  test("three nodes are distributed", async ({ studio }) => {
    await studio.drag(await studio.centre("sell"), await studio.at(120, 0));
    const uneven = changed(SHOP, "sell 200 0", "sell 120 0");
    await studio.drag(await studio.at(-60, 90), await studio.at(460, -50));
    await studio.button("Distribute across").click();
    await studio.expectStep(uneven, SHOP);
  });

  test("tidying is one step, and changes only layout lines", async ({ studio }) => {
    await studio.button("Tidy the layout").click();
    await expect.poll(() => studio.text()).not.toBe(SHOP);
    const tidied = await studio.text();
    expect(tidied.replace(/ -?\d+ -?\d+$/gm, "")).toBe(SHOP.replace(/ -?\d+ -?\d+$/gm, ""));
    await studio.expectStep(SHOP, tidied);
  });
});

test.describe("deleting and copying", () => {
  test("a place takes its description, arcs, tokens and position with it", async ({ studio }) => {
    await studio.node("STOCK").click();
    await studio.press("Delete");
    const gone = [
      "  # What is for sale.\n  register STOCK uint256 observable\n",
      "  initial_state {\n    STOCK: 2\n  }\n\n",
      "    STOCK -|1|> sell\n",
      "# @layout STOCK 0 0\n",
    ];
    await studio.expectStep(SHOP, changed(SHOP, ...gone.flatMap((part) => [part, ""])));
  });

  test("a guard that a deletion breaks is shown", async ({ studio }) => {
    await studio.node("SOLD").click();
    await studio.press("Backspace");
    await expect(studio.notice).toContainText("still used by sell (line 14)");
    await expect(studio.node("sell")).toHaveAccessibleDescription(/problem: error/);
    await studio.expectStep(
      SHOP,
      changed(SHOP, "  register SOLD uint256 observable\n", "", "# @layout SOLD 400 0\n", ""),
    );
  });

  test("an arc is deleted alone", async ({ studio }) => {
    await studio.click(await studio.at(100, 0));
    await studio.press("Delete");
    await studio.expectStep(SHOP, changed(SHOP, "    STOCK -|1|> sell\n", ""));
  });

  test("a duplicate gets a free name", async ({ studio }) => {
    await studio.node("SOLD").click();
    await studio.press("ControlOrMeta+d");
    await studio.expectStep(SHOP, withPlace("SOLD2", 400, 110));
  });

  test("what is cut is pasted under the pointer", async ({ studio }) => {
    await studio.node("OWED").click();
    await studio.press("ControlOrMeta+x");
    const cut = changed(SHOP, "  register OWED map[address]uint256\n", "", "# @layout OWED 400 200\n", "");
    await studio.expectStep(SHOP, cut);
    await studio.click(await studio.at(200, 150));
    await studio.press("ControlOrMeta+v");
    await studio.expectStep(cut, changed(SHOP, "OWED 400 200", "OWED 200 150"));
  });

  test("what is copied pastes into the text pane as .btw", async ({ studio }) => {
    await studio.node("STOCK").click();
    await studio.press("ControlOrMeta+c");
    await studio.caretAfterLine("# A shop.");
    await studio.press("ControlOrMeta+a");
    await studio.press("ControlOrMeta+v");
    await studio.expectText(
      "# What is for sale.\nregister STOCK uint256 observable\n\ninitial_state {\n  STOCK: 2\n}\n\n# @layout STOCK 0 0\n",
    );
  });

  test("a line copied in the text pane pastes on the canvas", async ({ studio }) => {
    await studio.caretAfterLine("register SOLD");
    await studio.press("Shift+Home");
    await studio.press("ControlOrMeta+c");
    await studio.click(await studio.at(200, 150));
    await studio.press("ControlOrMeta+v");
    await studio.expectStep(SHOP, withPlace("SOLD2", 200, 150));
  });
});

test.describe("the view", () => {
  test("pans with Space and a drag, and comes back with F", async ({ studio }) => {
    const [view, { x, y }] = [await studio.view(), await studio.centre("sell")];
    await studio.click(await studio.at(200, 150));
    await studio.holding("Space", () => studio.drag({ x, y }, { x: x + 60, y: y + 40 }));
    await expect.poll(async () => Math.round((await studio.centre("sell")).x - x)).toBe(60);
    await studio.press("f");
    await expect.poll(() => studio.view()).toBe(view);
    await expect(studio.button("Undo")).toBeDisabled();
  });

  test("finds a node by name, wherever it is", async ({ studio, page }) => {
    await studio.click(await studio.at(200, 150));
    await page.mouse.wheel(4000, 4000);
    await expect(studio.button("Back to the net")).toBeVisible();
    await studio.press("/");
    await expect(page.getByPlaceholder("Type a name")).toBeFocused();
    await studio.type("owe\n");
    await expect(studio.node("OWED")).toBeInViewport();
    await expect(studio.selectedNodes).toHaveAccessibleName("Place OWED");
  });

  test("has a minimap, where a click moves the view", async ({ studio, page }) => {
    await studio.button("Show or hide the minimap").click();
    const before = await studio.centre("SOLD");
    await page.getByRole("img", { name: "Minimap" }).click({ position: { x: 130, y: 50 } });
    await expect.poll(async () => (await studio.centre("SOLD")).x).toBeLessThan(before.x - 100);
  });
});
