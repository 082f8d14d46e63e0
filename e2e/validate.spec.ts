import { sample } from "../test/support/examples";
import { changed, expect, test } from "./studio";

const SLOW = { timeout: 90_000 };

test("Validate runs the tests in the browser, and takes a failure to its line", async ({ studio, page }) => {
  await studio.show(changed(sample("erc20"), "    TOTAL_SUPPLY -|value|> burn\n", ""), { compiler: true });
  await studio.button("Validate").click();
  const tests = page.getByRole("list", { name: "Tests" }).getByRole("button");
  await expect(page.getByRole("tabpanel").getByRole("status")).toHaveText("Failed", SLOW);
  await expect(tests.first()).toContainText(/invariant_supply The constraint does not hold after .*fireBurn/);
  await expect(tests.filter({ hasText: /test_transferFrom\b/ })).toContainText(/[\d,]+ gas/);
  await tests.first().click();
  await studio.press("End");
  await studio.type(" || true");
  await studio.expectInText("== TOTAL_SUPPLY || true");
  await expect(page.getByText("The text has changed since this run.")).toBeVisible();

  await studio.button("Run again").click();
  await expect(page.getByRole("tabpanel").getByRole("status")).toHaveText("Passed", SLOW);
  await expect(page.getByRole("list", { name: "Steps" })).toContainText(/Deploy[\d,]+ gas/);
});

test("a run can be stopped", async ({ studio, page }) => {
  await studio.show(sample("vault"));
  await studio.button("Validate").click();
  await studio.button("Stop").click();
  await expect(page.getByRole("tabpanel").getByRole("status")).toHaveText("Stopped");
});
