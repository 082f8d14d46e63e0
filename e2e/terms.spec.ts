import { changed, expect, SHOP, test } from "./studio";

test("terms, a check, a named error and a scenario are made in the forms", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.press("n");
  await studio.button("Add a param").click();
  await studio.fill("Example of term 1", "10");
  await studio.fill("New check at deployment", "LIMIT > 0, NoRoom");
  await studio.button("Add a scenario").click();
  await studio.fill("New step of scenario 1", "ann: sell()");
  await studio.expectAccessible();

  await studio.node("sell").click();
  await studio.fill("Guard 1", "SOLD < LIMIT, SoldOut");
  await studio.button("Add a parameter").click();
  await expect(studio.notice).toContainText("The scenarios now call sell with other arguments.");

  await studio.button("Net settings, events and roles").click();
  await studio.button("Remove term 1").click();
  await expect(studio.notice).toContainText("LIMIT is still used");
  await studio.fill("Name of term 1", "MOST");
  await studio.expectText(
    changed(
      SHOP,
      "spacing\n",
      "spacing\n\n  param MOST uint256 observable = 10\n\n  require(MOST > 0, NoRoom)\n",
      "    require(SOLD < 10)",
      "    var amount uint256\n    require(SOLD < MOST, SoldOut)",
      "owner {\n  }\n",
      "owner {\n  }\n\n  scenario story {\n    ann: sell(0)\n  }\n",
    ),
  );
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
});

test("a transition extends another and notifies, and the canvas says so", async ({ studio, page }) => {
  await studio.show(SHOP);
  await studio.node("restock").click();
  await studio.field("Extends").selectOption("sell");
  await studio.inspector.getByText("For other contracts").click();
  await studio.fill("Notifies", "caller onSold(SOLD)");
  await studio.expectInText("fn(restock) extends sell requires owner {\n    notify caller onSold(SOLD)\n  }");
  await expect(studio.node("restock")).toContainText("then notifies");
  await expect(page.getByLabel("restock extends sell")).toBeAttached();
  await expect(studio.inspector.getByRole("button", { name: "STOCK -|1|> sell" })).toBeVisible();

  await studio.node("sell").click();
  await studio.press("Delete");
  await expect(studio.notice).toContainText("restock extends sell. Delete both");
});

test("a run with other params is saved as a scenario, and replayed", async ({ studio, page }) => {
  const text = changed(SHOP, "spacing\n", "spacing\n  param MOST uint256 = 1\n", "SOLD < 10", "SOLD < MOST");
  await studio.show(text);
  await studio.button("Play the net").click();
  const most = page.getByRole("group", { name: "Deployed with" }).getByRole("textbox");
  await most.fill("many");
  await studio.press("Enter");
  await expect(most).toHaveAttribute("aria-invalid", "true");
  await most.fill("2");
  await studio.press("Enter");
  for (const left of [1, 0]) {
    await studio.click(await studio.centre("sell"));
    await expect(studio.node("STOCK")).toHaveAttribute("aria-description", new RegExp(`^${left} token`));
  }
  await studio.button("Save as a scenario").click();
  await expect
    .poll(() => studio.text())
    .toMatch(/MOST uint256 = 1[^]*scenario \w+\(MOST: 2\) \{\s+(\w+: sell\(\)\s+){2}/);

  await page.reload();
  await studio.ready();
  await studio.button("Play the net").click();
  await expect(most).toHaveValue("1");
  await page.getByLabel("Replay a scenario").selectOption({ index: 1 });
  await expect(most).toHaveValue("2");
  await expect(studio.node("STOCK")).toHaveAttribute("aria-description", /^0 tokens/);
});
