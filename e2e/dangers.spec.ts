import { expect, test } from "./studio";

const BANK = `schema Bank {
  register WALLET ether
  register SAVED map[address]uint256 observable

  fn(deposit) {
    var amount uint256
    WALLET[caller] -|amount|> deposit
    deposit -|amount|> SAVED[caller]
  }

  fn(withdraw) {
    var amount uint256
    SAVED[caller] -|amount|> withdraw
    withdraw -|amount|> WALLET[caller]
  }
}

# @layout WALLET 0 0
# @layout deposit 200 -100
# @layout withdraw 200 100
# @layout SAVED 400 0
`;

const OPEN =
  BANK.replace("}\n}", "}\n\n  fn(sweep) {\n    sweep -|1|> WALLET[caller]\n  }\n}") + "# @layout sweep 0 160\n";

test("an open sweep is drawn, seen, replayed and mended", async ({ studio, page }) => {
  await studio.show(BANK);
  const problems = page.getByRole("list", { name: "Problems" });
  await page.getByRole("tab", { name: "Problems" }).click();
  await expect(problems).toContainText(/Dangers: none found in [\d,]+ runs/);

  await studio.holding("Shift", async () => studio.doubleClick(await studio.at(0, -130)));
  await studio.type("sweep\n");
  await studio.node("sweep").waitFor();
  await studio.drag(await studio.rim("sweep"), await studio.centre("WALLET"));
  await expect(studio.arc("sweep", "WALLET")).toHaveClass(/selected/);
  await studio.press("i");
  await studio.fill("Weight", "amount");
  await studio.fill("Key 1", "caller");
  await expect(problems).toContainText("After alice calls deposit(5), mallory calls sweep(5) and leaves with 5 wei");
  await expect(studio.node("sweep")).toHaveAccessibleDescription(/problem: warning/);
  await studio.expectAccessible();

  await studio.button("Replay the danger in sweep").click();
  await expect(page.getByRole("list", { name: "Run" })).toContainText(
    /deposit\(5\).*sweep\(5\).*mallory is sent 5 of WALLET/,
  );
  await studio.button("Back to editing").click();

  await page.getByRole("tab", { name: "Problems" }).click();
  const saved = await studio.download(() => studio.button("Save the danger in sweep as a failing test").click());
  expect(saved.bytes.toString()).toContain("MALLORY.balance <= 0");
  await problems.getByRole("button", { name: "Add requires owner" }).click();
  await studio.expectInText("fn(sweep) requires owner");
  await expect(problems).toContainText(/No errors or warnings. Dangers: none found/);
  await expect(studio.node("sweep")).not.toHaveAccessibleDescription(/problem/);
});

test("an open danger makes Validate amber and the download say so, until it is accepted", async ({ studio, page }) => {
  await studio.show(OPEN, { compiler: true });
  await studio.button("Validate").click();
  await expect(page.getByRole("tabpanel").getByRole("status")).toHaveText("Passed, with 1 caveat", { timeout: 90_000 });
  await expect(page.getByRole("list", { name: "Tests" }).getByRole("button").first()).toContainText(
    "mallory calls sweep",
  );
  await studio.download(() => studio.button("Download bundle").click());
  await expect(studio.notice).toContainText("1 open danger, in sweep");

  await studio.button("Compiles · 1 danger").click();
  await studio.button("Accept it as meant").click();
  await studio.expectInText("  # @accept Anyone is meant to be able to do this.\n  fn(sweep)");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Accepted in sweep");
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems");
});
