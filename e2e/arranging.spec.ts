import { changed, expect, SHOP, test } from "./studio";

const withLines = (...lines) => SHOP + lines.map((line) => `# @${line}\n`).join("");
const GROUP = 'group "Sales" STOCK sell';
const part = (studio, name) => studio.page.getByRole("group", { name, exact: true });
const tie = (studio) => studio.page.getByRole("img", { name: "sell reads SOLD" });

/** The inspector may move the view to make room for itself. */
async function choose(studio, x, y) {
  await studio.click(await studio.at(x, y));
  await studio.settle();
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("words that are no name give a label, and a name made from them", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.doubleClick(await studio.centre("restock"));
  await studio.type("wait for reply\n");
  const after = changed(
    withLines('label waitForReply "wait for reply"'),
    "fn(restock)",
    "fn(waitForReply)",
    "layout restock",
    "layout waitForReply",
  );
  await studio.expectStep(SHOP, after);
  await expect(studio.node("waitForReply")).toContainText("wait for reply");
});

test("a label is dragged, and moved by keys", async ({ studio }) => {
  await studio.show(withLines("caption SOLD 0 40"));
  await studio.drag(await studio.at(400, 44), await studio.at(400, -46));
  await studio.expectStep(withLines("caption SOLD 0 40"), withLines("caption SOLD 0 -50"));
  await studio.press("Alt+ArrowRight");
  await studio.expectStep(withLines("caption SOLD 0 -50"), withLines("caption SOLD 10 -50"));
});

test("a bend point is made by dragging an arc, moved, and removed", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.drag(await studio.at(100, 0), await studio.at(100, -60));
  await studio.expectStep(SHOP, withLines("bend STOCK sell 100 -60"));
  await studio.drag(await studio.at(100, -60), await studio.at(120, 60));
  await studio.expectStep(withLines("bend STOCK sell 100 -60"), withLines("bend STOCK sell 120 60"));
  await studio.doubleClick(await studio.at(120, 60));
  await studio.expectStep(withLines("bend STOCK sell 120 60"), SHOP);
});

test("so it is by keys", async ({ studio }) => {
  await studio.show(SHOP);
  await choose(studio, 100, 0);
  await studio.press("b");
  await studio.expectStep(SHOP, withLines("bend STOCK sell 110 -30"));
  await studio.press("]");
  await studio.press("ArrowUp");
  await studio.expectStep(withLines("bend STOCK sell 110 -30"), withLines("bend STOCK sell 110 -40"));
  await studio.press("Shift+B");
  await studio.expectStep(withLines("bend STOCK sell 110 -40"), SHOP);
});

test("a note is written, moved, reworded and deleted", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.click(await studio.at(200, 140), { button: "right" });
  await page.getByRole("menuitem", { name: "New note here" }).click();
  await expect(page.getByLabel("Words of the new note")).toBeFocused();
  await studio.type("<b>Two clerks\n");
  const note = (rest) => withLines(`note ${rest}`);
  await studio.expectStep(SHOP, note('200 140 "<b>Two clerks"'));
  await studio.drag(await studio.at(200, 140), await studio.at(220, 180));
  await studio.expectStep(note('200 140 "<b>Two clerks"'), note('220 180 "<b>Two clerks"'));
  await studio.press("Enter");
  await studio.type("One\n");
  await studio.expectStep(note('220 180 "<b>Two clerks"'), note('220 180 "One"'));
  await studio.press("Delete");
  await studio.expectStep(note('220 180 "One"'), SHOP);
});

test("a colour and a silent mark are chosen in the form", async ({ studio }) => {
  await studio.show(SHOP);
  await choose(studio, 0, 200);
  await studio.field("Colour").selectOption("green");
  await studio.expectText(withLines("colour restock green"));
  await studio.field("Drawn as").selectOption("silent");
  await studio.expectStep(withLines("colour restock green"), withLines("colour restock green", "mark restock silent"));
  await expect(studio.node("restock")).toContainText("τ");
});

test("a group is made, moves as one, folds, and is taken apart", async ({ studio }) => {
  await studio.show(SHOP);
  await studio.drag(await studio.at(-45, -45), await studio.at(250, 40));
  await studio.press("ControlOrMeta+g");
  await studio.type("Sales\n");
  await studio.expectStep(SHOP, withLines(GROUP));
  const { x, y } = await part(studio, "Group Sales").boundingBox();
  const [from, to] = [await studio.at(0, 0), await studio.at(0, 20)];
  await studio.drag({ x: x + 90, y: y + 10 }, { x: x + 90, y: y + 10 + to.y - from.y });
  const moved = changed(withLines(GROUP), "STOCK 0 0", "STOCK 0 20", "sell 200 0", "sell 200 20");
  await studio.expectStep(withLines(GROUP), moved);
  await studio.press("x");
  await studio.expectStep(moved, `${moved}# @fold "Sales"\n`);
  await expect(studio.node("sell")).toBeHidden();
  await expect(tie(studio)).toBeAttached();
  await studio.press("ControlOrMeta+Shift+g");
  await studio.expectStep(`${moved}# @fold "Sales"\n`, changed(moved, `# @${GROUP}\n`, ""));
});

test("Play shows through a fold, and Ctrl+Z there undoes a firing", async ({ studio }) => {
  const text = withLines(GROUP, 'fold "Sales"');
  await studio.show(text);
  await studio.button("Play the net").click();
  const fold = part(studio, "Group Sales");
  await expect(fold).toHaveAttribute("aria-description", "folded, 2 tokens, enabled");
  await fold.click();
  await studio.page.getByRole("button", { name: "Fire sell" }).click();
  await expect(fold).toHaveAttribute("aria-description", "folded, 1 token, enabled");
  await studio.press("ControlOrMeta+z");
  await expect(fold).toHaveAttribute("aria-description", "folded, 2 tokens, enabled");
  await studio.expectText(text);
});

test("a place is drawn again for an arc, and deleting that spot keeps the place", async ({ studio }) => {
  await studio.show(SHOP);
  await choose(studio, 100, 0);
  await studio.press("w");
  await expect(studio.node("STOCK")).toHaveCount(2);
  const after = await expect
    .poll(() => studio.text())
    .toMatch(/# @again STOCK -?\d+ -?\d+ sell\n$/)
    .then(() => studio.text());
  await studio.press("Delete");
  await studio.expectStep(after, SHOP);
  await studio.press("ControlOrMeta+z");
  await studio.expectStep(SHOP, after);
});

test("Tidy can lay out only the selection", async ({ studio }) => {
  const text = changed(SHOP, "sell 200 0", "sell 200 90");
  await studio.show(text);
  await studio.drag(await studio.at(-45, -45), await studio.at(250, 130));
  await studio.press("Shift+L");
  await expect.poll(() => studio.text()).toMatch(/STOCK -?\d+ (-?\d+)\n# @layout sell -?\d+ \1\n/);
  await studio.expectInText("SOLD 400 0\n# @layout restock 0 200\n# @layout OWED 400 200\n");
  await studio.expectStep(text, await studio.text());
});

test("the rules stand beside a transition, as far as the control says", async ({ studio, page }) => {
  await studio.show(SHOP);
  await expect(studio.node("sell")).toContainText("if SOLD < 10");
  await expect(studio.node("restock")).toContainText("only the owner");
  await expect(tie(studio)).toBeAttached();
  await page.getByRole("combobox", { name: /shown|detail/i }).selectOption("flow");
  await expect(studio.node("sell")).toHaveText("sell");
  await expect(tie(studio)).not.toBeAttached();
});

test("selecting a node dims all but its neighbours, and the form covers none of them", async ({ studio }) => {
  await studio.show(SHOP);
  await choose(studio, 200, 0);
  await expect(studio.node("OWED").locator("svg")).not.toHaveCSS("opacity", "1");
  await expect(studio.node("SOLD").locator("svg")).toHaveCSS("opacity", "1");
  const { x } = await studio.inspector.boundingBox();
  await expect.poll(async () => (await studio.centre("SOLD")).x).toBeLessThan(x - 20);
});

test("Enter and Escape during composition belong to the input method", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.doubleClick(await studio.centre("restock"));
  const field = page.locator(".canvas :focus");
  await expect(field).toHaveValue("restock");
  const input = await page.context().newCDPSession(page);
  for (const key of ["Enter", "Escape"]) {
    await input.send("Input.imeSetComposition", { text: "ほ", selectionStart: 1, selectionEnd: 1 });
    await input.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, windowsVirtualKeyCode: 229 });
    await expect(field).toHaveValue("ほ");
  }
  await studio.expectText(SHOP);
});

test("the graph can have the whole window", async ({ studio }) => {
  await studio.show(SHOP);
  await choose(studio, 200, 140);
  await studio.press("Shift+F");
  await expect(studio.textPane).not.toBeInViewport();
  await studio.press("Shift+F");
  await expect(studio.textPane).toBeInViewport();
});
