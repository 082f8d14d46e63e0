import { sample } from "../test/support/examples";
import { philosophers } from "../test/support/philosophers";
import { expect, test } from "./studio";

const SLOW = { timeout: 90_000 };

const LOCK = `schema Lock {
  register OPEN uint256
  register SHUT uint256
  register JAMMED uint256
  initial_state { OPEN: 1 }
  fn(shut) { OPEN -|1|> shut  shut -|1|> SHUT }
  fn(open) { SHUT -|1|> open  open -|1|> OPEN }
  fn(force) { SHUT -|1|> force  force -|1|> JAMMED }
}
`;

const stepsIn = (page) => page.getByRole("list", { name: "Run" }).getByRole("button");

test("an ERC-20 that loses an arc is refuted, replayed, and proved again after an undo", async ({ studio, page }) => {
  await studio.show(sample("erc20"));
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText("supply is proved.")).toBeVisible();
  await studio.arc("TOTAL_SUPPLY", "burn").locator("text").click();
  await studio.press("Delete");
  await expect(page.getByText("supply is violated.")).toBeVisible();

  await studio.button("Replay the violation of supply").click();
  await expect(stepsIn(page)).toHaveText([/Start/, /mint/, /burn.*breaks supply/]);
  await expect(page.getByText("supply is broken")).toBeVisible();
  const supply = async () => parseInt(await studio.node("TOTAL_SUPPLY").getAttribute("aria-description"));
  const unburnt = await supply();

  await studio.textPane.click();
  await studio.press("ControlOrMeta+z");
  await expect(page.getByText("supply holds")).toBeVisible();
  await expect.poll(supply).toBeLessThan(unburnt);
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText("supply is proved.")).toBeVisible();
  await studio.expectText(sample("erc20"));
});

test("a firing has a form, a refusal its reason, and a run its gas and its test", async ({ studio, page }) => {
  await studio.show(sample("erc20"), { compiler: true });
  await studio.button("Play the net").click();
  await expect(studio.node("mint")).toHaveAttribute("aria-description", /enabled/);
  await studio.click(await studio.centre("mint"));
  await page.getByLabel("value").fill("70");
  await studio.press("Enter");
  await expect(studio.node("TOTAL_SUPPLY")).toHaveAttribute("aria-description", /70 tokens/);

  await studio.click(await studio.centre("burn"));
  await page.getByLabel("value").fill("71");
  await expect(page.getByRole("region", { name: "Play burn" })).toContainText(/BALANCES.*70.*71|71.*BALANCES.*70/);
  await expect(studio.button("Fire")).toBeDisabled();
  await studio.expectAccessible();
  await studio.press("Escape");

  await page.getByRole("switch", { name: "Run on the contract" }).check();
  await expect(stepsIn(page).last()).toContainText(/mint.*[\d,]+ gas/, SLOW);
  const saved = await studio.download(() => studio.button("Save as a test").click());
  expect(saved.bytes.toString()).toMatch(/\.mint\(\w+, 70\)/);
  await stepsIn(page).first().click();
  await expect(studio.node("TOTAL_SUPPLY")).toHaveAttribute("aria-description", /\b0 tokens/);
  expect(await studio.text()).toBe(sample("erc20"));
});

test("a plain net shows its deadlock, answers a question, and turns an invariant into a constraint", async ({
  studio,
  page,
}) => {
  await studio.show(LOCK);
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText("3 states and 3 edges.")).toBeVisible();
  await studio.expectAccessible();
  await page.getByLabel("Can this happen?").fill("OPEN > 0 && SHUT > 0");
  await studio.press("Enter");
  await expect(page.locator(".question").getByRole("status")).toContainText("No.");

  await page.getByText("OPEN + SHUT + JAMMED == 1").click();
  await expect(studio.selectedNodes).toHaveCount(3);
  await studio.button("Make OPEN + SHUT + JAMMED == 1 a constraint").click();
  await expect(page.getByText("conserved is proved.")).toBeVisible();
  await studio.button("Replay the deadlock finding").click();
  await expect(stepsIn(page)).toHaveText([/Start/, /shut/, /force/]);
  await expect(page.getByText("Nothing can fire any more.")).toBeVisible();
});

test("an analysis can be stopped", async ({ studio, page }) => {
  await studio.show(
    "schema Wait {\n  register A map[uint256]uint256\n  constraint c: A[0] != 1001\n  fn(f) { f -|2|> A[0] }\n}\n",
  );
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText("Asking the SMTChecker about c")).toBeVisible();
  await studio.button("Stop").click();
  await expect(page.getByText("The analysis was stopped.")).toBeVisible();
  await expect(page.getByText("c is unknown.")).toBeVisible();
});

test("a hundred philosophers are counted while keys are typed, and their deadlock is replayed", async ({
  studio,
  page,
}) => {
  await studio.show(philosophers(100));
  await page.getByRole("tab", { name: "Analysis" }).click();
  const stop = studio.button("Stop");
  await expect(stop).toBeVisible();
  await page.getByRole("textbox", { name: "Can this happen?" }).click();
  await studio.type("EATS_0 > 0");
  await expect(page.getByRole("textbox", { name: "Can this happen?" })).toHaveValue("EATS_0 > 0");
  await expect(stop, "the keys were taken before the count was done").toBeVisible();

  await expect(page.getByText(`${(3n ** 100n).toLocaleString("en")} states`)).toBeVisible(SLOW);
  await expect(stop).toBeHidden();
  await studio.button("Replay the deadlock finding").click();
  await expect(stepsIn(page)).toHaveCount(101, SLOW);
  await expect(page.getByText("Nothing can fire any more.")).toBeVisible();
});

test("a point of no return is found and replayed", async ({ studio, page }) => {
  await studio.show(LOCK);
  await page.getByRole("tab", { name: "Analysis" }).click();
  await page.getByLabel("Question").selectOption("Is this always still possible?");
  await page.getByRole("textbox", { name: "Is this always still possible?" }).fill("OPEN == 1");
  await studio.press("Enter");
  await expect(page.getByText("No. After 2 steps, and no sooner.")).toBeVisible();
  await studio.expectAccessible();
  await studio.button("Replay the answer").click();
  await expect(stepsIn(page)).toHaveText([/Start/, /shut/, /force/]);
});

test("a suggested constraint is added with a click, and then stands as proved", async ({ studio, page }) => {
  await studio.show(sample("erc20").replace(/^ *constraint supply.*\n/m, ""));
  await page.getByRole("tab", { name: "Analysis" }).click();
  await page.getByRole("button", { name: /^Make .*sum\(BALANCES\).* a constraint$/ }).click();
  await expect(page.getByText("balanced is proved.")).toBeVisible();
  await expect(page.getByText("Also proved")).toBeHidden();
});
