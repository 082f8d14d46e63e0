// docs/tutorial.md, step by step.
import { readFileSync } from "node:fs";
import { expect } from "./studio";
import { test } from "./wallet";

const bodyOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/^constraint \w+/, "constraint"))
    .filter((line) => line && !/^(#|schema|version)/.test(line))
    .sort();

test("the tutorial leads to the net that it shows", async ({ studio, page, wallet }) => {
  await studio.startEmpty({ compiler: true });
  for (const [name, x, y] of [
    ["WALLET", -200, 0],
    ["SAVED", 100, 0],
    ["deposit", -50, -120],
    ["withdraw", -50, 120],
  ]) {
    const make = async () => studio.doubleClick(await studio.at(x, y));
    await (y === 0 ? make() : studio.holding("Shift", make));
    await studio.type(`${name}\n`);
    await studio.node(name).waitFor();
  }
  await studio.node("WALLET").click();
  await studio.field("Type").selectOption("ether");
  await expect(studio.node("WALLET")).toContainText("ether");
  await studio.node("SAVED").click();
  await studio.button("Add a key").click();
  await expect(studio.node("SAVED")).toContainText("address");
  async function arc(source, target, key) {
    await studio.drag(await studio.rim(source), await studio.centre(target));
    await expect(studio.arc(source, target)).toHaveClass(/selected/);
    await studio.press("i");
    await studio.fill("Weight", "amount");
    if (key) await studio.fill("Key 1", key);
  }
  await arc("WALLET", "deposit");
  await arc("deposit", "SAVED", "caller");
  await arc("withdraw", "WALLET", "caller");

  await studio.button("Net settings, events and roles").click();
  await studio.fill("New constraint", "held(WALLET) >= sum(SAVED)");
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText(/is violated\. After 2 steps/)).toBeVisible();
  await page.getByRole("button", { name: /^Replay the violation/ }).click();
  await expect(page.getByRole("list", { name: "Run" })).toContainText(/withdraw.*breaks/);

  await studio.button("Back to editing").click();
  await studio.settle();
  await arc("SAVED", "withdraw");
  await page.getByRole("tab", { name: "Analysis" }).click();
  await expect(page.getByText(/is proved\./)).toBeVisible();
  const [, shown] = /```btw\n(.*?)```/s.exec(readFileSync("docs/tutorial.md", "utf8"));
  expect(bodyOf(await studio.text())).toEqual(bodyOf(shown));

  await page.getByRole("tab", { name: "Deploy" }).click();
  await studio.button("Connect Stand-in").click();
  await studio.button("Deploy to Anvil").click({ timeout: 90_000 });
  await studio.button("Watch live").click();
  for (const [name, held] of [
    ["deposit", 10n ** 18n],
    ["withdraw", 0n],
  ]) {
    await expect(studio.node(name)).toHaveAttribute("aria-description", /enabled/);
    await studio.click(await studio.centre(name));
    await page.locator(".play-card").getByRole("textbox").fill("1e18");
    await page.getByRole("button", { name: /^Send/ }).click();
    await expect(page.getByRole("group", { name: "State" })).toContainText(`the contract holds ${held}`);
    await expect(page.locator(".play-card")).toBeHidden();
  }
  expect(wallet.sent).toHaveLength(3);
});
