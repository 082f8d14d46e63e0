import { EXAMPLE_NAMES, example, sample } from "../test/support/examples";
import { changed, expect, SHOP, test } from "./studio";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ studio, page }) => {
    await page.emulateMedia({ colorScheme });
    await studio.show(changed(sample("erc20"), "require(to != address(0))", "require(too != address(0))"));
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const screens = [
      async () => {
        await page.getByRole("tab", { name: "Problems" }).click();
        await studio.node("mint").click();
      },
      () => studio.button("Change to to").first().click(),
      () => page.getByRole("tab", { name: "Contract" }).click(),
      () => studio.button("Net settings, events and roles").click(),
    ];
    for (const show of screens) {
      await show();
      await studio.expectAccessible();
    }
    for (const name of ["Examples", "Share", "All commands", "Shortcuts"]) {
      await studio.button(name).click();
      await page.getByRole("dialog").waitFor();
      await studio.expectAccessible();
      await studio.button("Close").click();
    }
  });
}

test("the chosen theme outlasts a reload", async ({ studio, page }) => {
  await studio.start();
  await studio.button("Switch between light and dark").click();
  await page.reload();
  await expect(studio.textPane.locator(".monaco-editor").first()).toHaveCSS("background-color", "rgb(23, 26, 33)");
});

test("a net can be made with the keyboard alone", async ({ studio, page }) => {
  await studio.start();
  await studio.press("ControlOrMeta+k");
  await expect(page.getByPlaceholder("Type a command")).toBeFocused();
  await studio.type("new net\n");
  await expect(studio.nodes).toHaveCount(0);

  await studio.press("Shift+P");
  await studio.type("IDLE\n");
  await expect(studio.selectedNodes).toHaveAccessibleName("Place IDLE");
  await studio.press("+");
  await studio.press("Shift+T");
  await studio.type("start\n");
  await expect(studio.selectedNodes).toHaveAccessibleName("Transition start");
  await studio.press("c");
  await expect(page.getByRole("option", { name: "IDLE" })).toBeVisible();
  await studio.press("Enter");
  await expect(page.locator(".react-flow__edge.selected")).toHaveAccessibleName("Arc from start to IDLE");
  await studio.press("Enter");
  await studio.type("2\n");
  await studio.expectInText("  fn(start) {\n    IDLE -|1|> start\n    start -|2|> IDLE\n  }");

  for (let stop = 0; stop < 3; stop++) await studio.press("Tab");
  await expect(studio.node("IDLE")).toBeFocused();
  await expect(studio.node("IDLE")).toHaveAccessibleDescription("1 token");
  await studio.press("i");
  await expect(studio.inspector).toBeFocused();
  await studio.press("Tab");
  await studio.type("READY");
  await studio.press("Tab");
  await studio.expectInText("register READY");
  await studio.type("Can start.\n");
  await studio.expectInText("  # Can start.\n  register READY uint256");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, sharesTab: false });

  async function touch(page, points, holdFor = 0) {
    const devtools = await page.context().newCDPSession(page);
    const [first, ...rest] = points;
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: first });
    for (const touchPoints of rest) await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
    await page.waitForTimeout(holdFor);
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  const swipe = (page, from, to) =>
    touch(
      page,
      [0, 0.25, 0.5, 0.75, 1].map((part) => [
        { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) },
      ]),
      100,
    );

  test("fingers move, join, add, pan and pinch, and text and graph are tabs", async ({ studio, page }) => {
    await studio.show(SHOP);
    await swipe(page, await studio.centre("SOLD"), await studio.at(400, 60));
    await studio.expectInText("@layout SOLD 400 60");

    await studio.button("Arc tool").tap();
    await swipe(page, await studio.centre("sell"), await studio.centre("SOLD"));
    await studio.expectInText("sell -|1|> SOLD");

    await studio.button("Place tool").tap();
    await touch(page, [[await studio.at(200, 200)]]);
    await studio.expectInText("@layout P1 200 200");

    await studio.button("Select tool").tap();
    await touch(page, [[await studio.centre("P1")]], 1000);
    await page.getByRole("menuitem", { name: "Delete" }).tap();
    await expect(studio.node("P1")).toHaveCount(0);

    const before = await studio.node("sell").boundingBox();
    await swipe(page, { x: 100, y: 620 }, { x: 100, y: 560 });
    await expect.poll(async () => Math.round(before.y - (await studio.node("sell").boundingBox()).y)).toBe(60);
    await touch(
      page,
      [30, 45, 60].map((spread) => [
        { x: 200 - spread, y: 620, id: 0 },
        { x: 200 + spread, y: 620, id: 1 },
      ]),
    );
    await expect.poll(async () => (await studio.node("sell").boundingBox()).height / before.height).toBeCloseTo(2, 1);

    await page.getByRole("tab", { name: "Text" }).tap();
    await studio.caretAfterLine("# A shop.");
    await studio.type("!");
    await studio.expectInText("# A shop.!");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("the view glides, unless less motion is wanted", async ({ studio, page }) => {
  await studio.show(SHOP);
  const framesOfZoom = async (reducedMotion) => {
    await page.emulateMedia({ reducedMotion });
    const views = await page.evaluateHandle(() => {
      const [seen, viewport] = [new Set(), document.querySelector(".react-flow__viewport")];
      new MutationObserver(() => seen.add(viewport.style.transform)).observe(viewport, { attributes: true });
      return seen;
    });
    await studio.button("Zoom in").click();
    await page.waitForTimeout(1000);
    return views.evaluate((seen) => seen.size);
  };
  expect(await framesOfZoom("reduce")).toBe(1);
  expect(await framesOfZoom("no-preference")).toBeGreaterThan(1);
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
]) {
  test(`at ${viewport.width}×${viewport.height} every example is in view, and nothing in it overlaps`, async ({
    studio,
    page,
  }) => {
    await page.setViewportSize(viewport);
    await studio.start();
    for (const name of EXAMPLE_NAMES) {
      await studio.openFile(example(name));
      await expect(page).toHaveTitle(new RegExp(`^${/^schema (\w+)/m.exec(example(name))[1]} `));
      await studio.settle();
      const faults = await page.locator(".canvas").evaluate((canvas) => {
        const parts = [
          ...canvas.querySelectorAll(
            ".shape-place:not(.shape-place + *), .shape-bar, .shape-name, .shape-detail, .shape-label, .shape-sheet, .toolbar, .zoom-buttons, .minimap",
          ),
        ];
        const boxes = parts
          .filter((part) => part.checkVisibility())
          .map((part) => ({
            part,
            box: part.getBoundingClientRect(),
            title: part.textContent || part.closest("[data-of]")?.dataset.of,
          }));
        const overlap = (a, b) =>
          a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
        const frame = canvas.getBoundingClientRect();
        return boxes.flatMap(({ box, title }, index) => [
          ...(box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom
            ? [`${title} is out of view`]
            : []),
          ...boxes
            .slice(0, index)
            .flatMap((other) => (overlap(box, other.box) ? `${title} overlaps ${other.title}` : [])),
        ]);
      });
      expect.soft(faults, name).toEqual([]);
    }
  });
}
