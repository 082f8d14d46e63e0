import { toFunctionSelector } from "viem";
import { example } from "../test/support/examples";
import { changed, expect, SHOP } from "./studio";
import { test } from "./wallet";

const SLOW = { timeout: 90_000 };

async function connect(studio, page, text) {
  await studio.show(text, { compiler: true });
  await page.getByRole("tab", { name: "Deploy" }).click();
  await studio.button("Connect Stand-in").click();
}

const panelOf = (page) => page.getByRole("tabpanel", { name: "Deploy" });
const deploymentsOf = (page) => page.getByRole("list", { name: "Deployments" });
const expectTokens = (studio, name, count) =>
  expect(studio.node(name)).toHaveAttribute("aria-description", new RegExp(`^${count} token`));

test("the escrow is deployed, taken to its end by two accounts, and follows a call from outside", async ({
  studio,
  page,
  wallet,
}) => {
  const [buyer, seller] = wallet.chain.accounts;
  await connect(studio, page, example("escrow"));
  const panel = panelOf(page);
  await panel.getByLabel("BUYER").fill("me");
  await panel.getByLabel("SELLER").fill("0x12");
  await panel.getByLabel("TERM").fill("3600");
  await expect(panel.getByRole("alert")).toContainText("40 hex digits", SLOW);
  await panel.getByLabel("SELLER").fill(seller);
  await expect(panel).toContainText(/It costs about [\d.]+ ETH, for [\d,]+ gas/);
  await expect(panel).toContainText("has not been validated", SLOW);
  await studio.expectAccessible();
  await studio.button("Deploy to Anvil").click();
  await studio.button("Watch live").click();
  await expect(page.getByText("LIVE on Anvil")).toBeVisible();
  await expect(studio.node("deposit")).toHaveAttribute("aria-description", /enabled/);

  const card = page.locator(".play-card");
  await studio.click(await studio.centre("deposit"));
  await expect(card.getByRole("heading")).toHaveText("deposit");
  await card.getByRole("textbox").fill("1e18");
  await studio.expectAccessible();
  await studio.button("Send with 1 ETH on Anvil").click();
  await expectTokens(studio, "FUNDED", 1);
  await expect(card).toBeHidden();

  await studio.click(await studio.centre("lock"));
  await expect(card).toContainText(/Line \d+: It requires SELLER, but the caller is me/);
  await expect(studio.button("Send on Anvil")).toBeDisabled();
  await wallet.change({ accountIndex: 1 });
  await studio.button("Send on Anvil").click();
  await expectTokens(studio, "LOCKED", 1);

  const { to } = wallet.sent.at(-1);
  const before = BigInt(await wallet.chain.request("eth_getBalance", seller, "latest"));
  await wallet.chain.send({ from: buyer, to, data: toFunctionSelector("release()") });
  await expectTokens(studio, "LOCKED", 0);
  await expect(page.getByRole("list", { name: "Past firings" }).getByRole("listitem")).toHaveText([
    /^release by 0x.*Settled\(me, /,
    /^lock by me/,
    /^deposit by 0x/,
  ]);
  expect(BigInt(await wallet.chain.request("eth_getBalance", seller, "latest")) - before).toBe(10n ** 18n);
  await studio.expectText(example("escrow"));
});

test("a refusal, too little ether, a chain without Cancun and a chain that changes unannounced send nothing", async ({
  studio,
  page,
  wallet,
}) => {
  wallet.decision = "decline";
  await connect(studio, page, SHOP);
  await expect(studio.notice).toContainText("You declined to connect Stand-in.");
  wallet.decision = "confirm";
  await studio.button("Connect Stand-in").click();
  await expect(studio.button("Deploy to Anvil")).toBeEnabled(SLOW);
  wallet.decision = "decline";
  await studio.button("Deploy to Anvil").click();
  await expect(panelOf(page)).toContainText("You declined it in the wallet. Nothing was sent.");

  wallet.decision = "confirm";
  const [first, old] = [wallet.chain, await wallet.addChain("--hardfork", "shanghai", "--chain-id", "1337")];
  await wallet.change({ chain: old }, { announces: false });
  await studio.button("Deploy to Anvil").click();
  await expect(panelOf(page)).toContainText("The wallet has changed from Anvil to Localhost. Nothing was sent.");
  await expect(panelOf(page)).toContainText("needs the Cancun upgrade");
  await expect(studio.button("Deploy to Localhost")).toBeDisabled();

  await first.request("anvil_setBalance", wallet.account, "0x5");
  await wallet.change({ chain: first });
  await expect(panelOf(page)).toContainText("which is too little");
  await expect(studio.button("Deploy to Anvil")).toBeDisabled();
  await expect(deploymentsOf(page)).toBeEmpty();
  expect(wallet.sent).toEqual([]);
});

test("a chain with real money needs a second yes, and Live stops when the wallet leaves it", async ({
  studio,
  page,
  wallet,
}) => {
  const local = wallet.chain;
  wallet.chain = await wallet.addChain("--chain-id", "1");
  await connect(studio, page, example("counter").replace("constraint", "constraint low: COUNT < 4\n  constraint"));
  await expect(page.getByRole("list", { name: "Left open" })).toContainText("low is violated", SLOW);
  await studio.button("Deploy to Ethereum…").click(SLOW);
  await expect(panelOf(page)).toContainText("This spends real money");
  await studio.press("Enter");
  expect(wallet.sent).toEqual([]);
  await studio.button("Deploy to Ethereum…").click();
  await studio.button("Yes, deploy to Ethereum").click();
  await studio.button("Watch live").click();
  await expect(page.getByText("Calls are real, and cost money")).toBeVisible();

  await wallet.change({ chain: local });
  await expect(panelOf(page)).toContainText("The wallet is on Anvil, but the contract is on Ethereum.");
  await studio.click(await studio.centre("reset"));
  await expect(page.locator(".play-card")).toContainText("The wallet is on Anvil");
  await studio.button("Switch to Ethereum").click();
  await expect(studio.button("Send on Ethereum")).toBeEnabled();
});

test("a reload while the wallet or the chain has yet to answer loses no address, and an edit not its text", async ({
  studio,
  page,
  wallet,
}) => {
  const addresses = deploymentsOf(page).getByText(/^0x\w{40}$/);
  const reload = async () => {
    await page.reload();
    await expect(studio.notice).toContainText("was under way when the page closed");
    await studio.button("Look for it").click();
  };
  await connect(studio, page, SHOP);
  wallet.decision = "wait";
  await studio.button("Deploy to Anvil").click(SLOW);
  await expect.poll(() => wallet.waiting).toBeDefined();
  await reload();
  const { contractAddress } = await wallet.chain.send(wallet.waiting);
  await expect(addresses).toHaveText([contractAddress], SLOW);

  wallet.decision = "confirm";
  await wallet.chain.request("evm_setAutomine", false);
  await studio.button("Deploy to Anvil").click(SLOW);
  await expect(deploymentsOf(page)).toContainText("Waiting for the chain");
  await reload();
  await wallet.chain.request("evm_mine");
  await expect(addresses).toHaveCount(2, SLOW);

  await studio.caretAfterLine("STOCK: 2");
  await studio.type("0");
  await studio.expectText(changed(SHOP, "STOCK: 2", "STOCK: 20"));
  await studio.button("Watch live").first().click();
  await studio.expectText(SHOP);
  await expectTokens(studio, "STOCK", 2);
  await studio.button("Stop watching").click();
  await page.getByLabel("Address to watch").fill(contractAddress);
  await studio.press("Enter");
  await expect(page.getByText("LIVE on Anvil")).toBeVisible();
});
