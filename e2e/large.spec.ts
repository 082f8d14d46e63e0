import { gridNet } from "../test/support/grid";
import { expect, SHOP, test } from "./studio";

test("a large net opens legibly, becomes a picture from afar, and can be edited there", async ({ studio, page }) => {
  await studio.show(gridNet(1000));
  await expect(studio.node("P0")).toBeInViewport();
  expect(await studio.nodes.count()).toBeLessThan(200);

  await studio.button("Fit the net in view").click();
  await expect(page.getByRole("img", { name: /from afar/ })).toBeVisible();
  await expect(studio.nodes).toHaveCount(0);
  await studio.drag(await studio.at(1600, 1200), await studio.at(1680, 1260));
  await expect(studio.selectedNodes).toHaveAccessibleName("Place P165");
  await expect.poll(async () => /@layout P165 (.*)/.exec(await studio.text())[1]).toMatch(/^16[789]0 12[567]0$/);

  await studio.press("/");
  await studio.type("P480\n");
  await expect(studio.node("t480")).toBeInViewport();
  await expect(page.getByRole("img", { name: /from afar/ })).toHaveCount(0);
});

test("a long compile is given up when another net is opened", async ({ studio, page }) => {
  await studio.start({ compiler: true });
  const status = page.locator("#build-status");
  await expect(status).toContainText("Compiles", { timeout: 60_000 });
  const busy = page.workers().find((worker) => worker.url().includes("toolchain"));
  await studio.openFile(gridNet(6000));
  await expect(studio.node("P0")).toBeVisible();
  await page.getByRole("tab", { name: "Contract" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("contract Grid", { timeout: 60_000 });
  await studio.openFile(SHOP);
  await expect(studio.node("STOCK")).toBeVisible();
  await expect(status).toContainText("Compiles", { timeout: 60_000 });
  expect(page.workers()).not.toContain(busy);
});
