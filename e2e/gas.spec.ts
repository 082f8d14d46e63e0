import { expect, SHOP, test } from "./studio";

const SLOW = { timeout: 90_000 };

const RELAY = `schema Relay {
  sequencing off
  register READY uint256
  register RUNNING uint256
  initial_state { READY: 1 }
  fn(start) { READY -|1|> start  start -|1|> RUNNING }
  fn(again) { RUNNING -|2|> again }
}
`;

const gasIn = async (element) => Number(/[\d,]+(?= gas)/.exec(await element.textContent())?.[0].replaceAll(",", ""));

test("the Contract panel lists each transition's gas, and shows what packing saves", async ({ studio, page }) => {
  await studio.show(RELAY, { compiler: true });
  await page.getByRole("tab", { name: "Contract" }).click();
  await studio.button("Gas").click();
  const row = (name) => page.getByRole("row", { name: new RegExp(`^${name}`) });
  await expect(row("again")).toContainText("no call found", SLOW);
  const packed = await gasIn(row("start"));
  expect(packed).toBeGreaterThan(21_000);
  await studio.expectAccessible();

  await studio.button("Net settings, events and roles").click();
  await studio.inspector.getByRole("checkbox", { name: /share storage slots/ }).click();
  await studio.expectInText("packing off");
  await expect.poll(() => gasIn(row("start")), SLOW).toBeGreaterThan(packed + 15_000);
});

test("the forms say what a transition costs, and what sequencing and an owner add", async ({ studio }) => {
  await studio.show(SHOP, { compiler: true });
  await studio.node("sell").click();
  await expect(studio.inspector).toContainText(/Its first call costs [\d,]+ gas/, SLOW);
  await studio.button("Net settings, events and roles").click();
  await expect(studio.inspector).toContainText(/That adds [\d,]+ gas to the deployment, and [\d,]+ to a firing/, SLOW);
  await expect(studio.inspector).toContainText("This net needs an owner.");
});
