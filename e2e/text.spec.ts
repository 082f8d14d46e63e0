import { changed, expect, SHOP, test } from "./studio";

const suggestions = (page) => page.locator(".suggest-widget.visible .monaco-list-row .label-name");

test.describe("help with the text", () => {
  test.beforeEach(({ studio }) => studio.show(SHOP));

  test("words, types, places and comments each have their colour", async ({ studio }) => {
    const colourOf = (text) =>
      studio.textPane
        .getByText(text, { exact: true })
        .first()
        .evaluate((word) => getComputedStyle(word).color);
    const colours = async () =>
      new Set(await Promise.all(["register", "uint256", "STOCK", "sell", "# A shop."].map(colourOf))).size;
    await expect.poll(colours).toBe(5);
  });

  test("completion offers only what has the type of the key", async ({ studio, page }) => {
    await studio.caretAfterLine("STOCK -|1|> sell");
    await studio.type("\nsell -|1|> OWED[");
    await expect(suggestions(page)).toHaveText(["caller", "address(0)", "address(this)", "contractOwner", "recover"]);
    await studio.press("Tab");
    await studio.expectInText("    sell -|1|> OWED[caller");
  });

  test("a snippet writes a whole declaration", async ({ studio, page }) => {
    await studio.caretAfterLine("register SOLD");
    await studio.type("\nreg");
    await expect(suggestions(page).first()).toHaveText("register");
    await studio.press("Tab");
    await studio.type("TILL");
    await studio.expectInText("\n  register TILL uint256 observable\n");
    await expect(studio.node("TILL")).toBeAttached();
  });

  test("hover shows the declaration and its description", async ({ studio, page }) => {
    const { x, y } = await studio.wordAt("STOCK -|1|> sell", "STOCK");
    await page.mouse.move(x, y, { steps: 3 });
    await expect(page.locator(".monaco-hover:visible")).toContainText(
      /register STOCK uint256 observable\s*What is for sale\./,
    );
  });

  test("F12 goes to the definition, and Shift+F12 lists the uses", async ({ studio, page }) => {
    await studio.click(await studio.wordAt("require(SOLD", "SOLD"));
    await studio.press("F12");
    await expect(page.locator(".active-line-number")).toHaveText("7");
    await studio.press("Shift+F12");
    await expect(page.locator(".peekview-title")).toContainText("References (3)");
  });

  test("F2 renames everywhere, as one step", async ({ studio, page }) => {
    await studio.click(await studio.wordAt("require(SOLD", "SOLD"));
    await studio.press("F2");
    await expect(page.locator(".rename-input")).toBeFocused();
    await studio.type("GONE\n");
    await studio.expectStep(SHOP, SHOP.replaceAll("SOLD", "GONE"));
  });

  test("the outline leads to a declaration", async ({ studio, page }) => {
    await studio.caretAfterLine("schema Shop");
    await studio.press("ControlOrMeta+Shift+o");
    await expect(page.locator(".quick-input-list")).toContainText("OWED");
    await studio.type("restock");
    await expect(page.locator(".quick-input-list")).not.toContainText("OWED");
    await studio.press("Enter");
    await expect(page.locator(".active-line-number")).toHaveText("19");
  });

  test("layout lines start folded, and stay so through a move", async ({ studio }) => {
    await expect(studio.textPane).not.toContainText("@layout sell");
    await studio.drag(await studio.centre("STOCK"), await studio.at(0, 50));
    await expect(studio.textPane).toContainText("@layout STOCK 0 50");
    await expect(studio.textPane).not.toContainText("@layout sell");
  });

  test("a quick fix declares a parameter", async ({ studio, page }) => {
    await studio.caretAfterLine("STOCK -|1|> sell");
    await studio.type("\nsell -|price|> SOLD");
    // The other one is that OWED is not used.
    await expect(studio.textPane.locator(".squiggly-warning")).toHaveCount(2);
    await studio.click(await studio.wordAt("sell -|price", "price"));
    await studio.press("ControlOrMeta+.");
    await expect(page.locator(".action-widget").first()).toContainText("Declare var price uint256");
    await studio.press("Enter");
    await studio.expectInText("fn(sell) {\n    var price uint256\n");
  });

  test("formatting keeps the comments", async ({ studio }) => {
    await studio.caretAfterLine("schema Shop");
    await studio.press("Alt+Shift+f");
    await studio.expectStep(SHOP, changed(SHOP, '"   # odd', '"  # odd', ") // a", ")  // a"));
  });
});

test("a description stays text in a hover", async ({ studio, page }) => {
  const description = "<img src=x> ![a](x) [b](x) **c**";
  await studio.show(`schema Odd {\n  # ${description}\n  register A uint256\n  fn(f) { f -|1|> A }\n}\n`);
  const { x, y } = await studio.wordAt("register A", "A ");
  await page.mouse.move(x - 3, y, { steps: 3 });
  await expect(page.locator(".monaco-hover:visible")).toContainText(description);
  await expect(page.locator(".monaco-hover :is(img, a, strong)")).toHaveCount(0);
});

test.describe("the two panes together", () => {
  test("keys typed in the text do not reach the canvas", async ({ studio }) => {
    await studio.show(SHOP);
    await studio.caretAfterLine("register SOLD");
    await expect(studio.selectedNodes).toHaveAccessibleName("Place SOLD");
    await studio.type(" # p t a f l / ?!");
    await studio.press("Backspace");
    await studio.press("ArrowLeft");
    await studio.press("Delete");
    await studio.expectText(changed(SHOP, "SOLD uint256 observable", "SOLD uint256 observable # p t a f l / "));
    await expect(studio.button("Select tool")).toHaveAttribute("aria-pressed", "true");
  });

  test("a node keeps its position while its name is retyped letter by letter", async ({ studio }) => {
    await studio.show(SHOP);
    const [position, other, view] = [await studio.centre("OWED"), await studio.centre("sell"), await studio.view()];
    await studio.doubleClick(await studio.wordAt("register OWED", "OWED"));
    await studio.press("Backspace");
    for (const name of ["D", "DU", "DUE"]) {
      await studio.type(name.at(-1));
      expect(await studio.centre(name)).toEqual(position);
    }
    expect([await studio.centre("sell"), await studio.view()]).toEqual([other, view]);
  });

  const LONG = changed(SHOP, "  fn(restock)", `${"  # more\n".repeat(80)}\n  fn(restock)`);

  test("a click on a node reveals its text, and leaves the caret", async ({ studio }) => {
    await studio.show(LONG);
    await studio.caretAfterLine("# A shop.");
    await studio.node("restock").click();
    await expect(studio.textPane).toContainText("fn(restock)");
    await studio.press("F6");
    await studio.press("F6");
    await studio.type("!");
    await studio.expectInText("# A shop.!\n");
  });

  test("a gesture moves neither the caret nor the lines in view", async ({ studio, page }) => {
    await studio.show(LONG);
    await studio.node("restock").click();
    await studio.press("Escape");
    await studio.caretAfterLine("fn(restock)");
    const before = await studio.wordAt("fn(restock)");
    await studio.doubleClick(await studio.at(200, 150));
    await studio.type("TILL\n");
    await studio.drag(await studio.centre("TILL"), await studio.at(200, 100));
    await studio.expectInText("@layout TILL 200 100");
    await expect(page.locator(".active-line-number")).toHaveText("101");
    expect(await studio.wordAt("fn(restock)")).toEqual(before);
  });
});

test.describe("with a slow worker", () => {
  test.use({ sharesTab: false });

  test("typing while moves are still on their way loses no character and no move", async ({ studio, page }) => {
    // Holds back the worker's work on gestures, until the test lets each through.
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Object.assign(window, { held: [], sent: 0 });
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message?.path?.[0] !== "edit" || !window.held) return post.call(this, message, ...rest);
        window.sent++;
        window.held.push(() => post.call(this, message, ...rest));
      };
    });
    const letThrough = () => page.evaluate(() => window.held.splice(0).forEach((send) => send()));
    await studio.show(SHOP);
    await studio.drag(await studio.centre("SOLD"), await studio.at(400, 60));
    await studio.drag(await studio.centre("restock"), await studio.at(100, 200));
    await studio.caretAfterLine("# A shop.");
    const words = " It sells things, and it keeps count of what it has sold.".split(/(?= )/);
    for (const word of words) await Promise.all([studio.type(word), letThrough()]);
    await page.evaluate(() => {
      window.held.forEach((send) => send());
      window.held = undefined;
    });
    await studio.type(" Really.");

    const expected = changed(
      SHOP,
      "# A shop.",
      `# A shop.${words.join("")} Really.`,
      "SOLD 400 0",
      "SOLD 400 60",
      "restock 0 200",
      "restock 100 200",
    );
    await studio.expectText(expected);
    expect(await page.evaluate(() => window.sent), "some edits were computed again").toBeGreaterThan(2);
    await page.context().grantPermissions(["clipboard-read"]);
    await studio.press("ControlOrMeta+a");
    await studio.press("ControlOrMeta+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(expected);
  });
});
