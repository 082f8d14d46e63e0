import { example, ORDER_MODEL } from "../test/support/examples";
import { expect, test } from "./studio";

const MARKUP = '<img src=x onerror="document.title=1"><b>Tea</b>';

test("an order goes through three roles, and its history is in the admin pages", async ({ studio, page }) => {
  await studio.start();
  await studio.openFile(ORDER_MODEL, "order.json");
  await expect(studio.node("approve")).toBeVisible();
  await page.getByRole("tab", { name: "App" }).click();
  const app = page.getByRole("tabpanel", { name: "App" });
  const menu = app.getByRole("navigation").getByRole("button");
  const visit = async (user, item) => {
    await app.getByLabel("User", { exact: true }).selectOption(user);
    await menu.getByText(item, { exact: true }).click();
  };

  await expect(menu).toHaveText(["Orders", "New order", "Summary"]);
  await visit("customer", "New order");
  await app.getByLabel("Product").fill(MARKUP);
  await app.getByLabel("Quantity").fill("0");
  await app.getByLabel("Gift wrap").check();
  await app.getByLabel("Wanted by").fill("2030-01-31");
  await app.getByLabel("Speed").selectOption("express");
  await studio.button("place").click();
  await expect(app.getByRole("status")).toContainText("it needs quantity > 0");
  await app.getByLabel("Quantity").fill("3");
  await studio.press("Enter");
  await expect(app.getByText("No. 1 · placed")).toBeVisible();
  await studio.expectAccessible();

  await visit("customer", "Orders");
  await expect(app.getByRole("cell")).toContainText(["No. 1", "placed", MARKUP, "3"]);
  await expect(studio.button("approve")).toBeDisabled();
  await visit("clerk", "Orders");
  await studio.button("approve").click();
  await expect(app.getByRole("cell", { name: "approved" })).toBeVisible();

  await visit("courier", "Parcel");
  await studio.button("deliver").click();
  await studio.type("Ann / Lee\n");
  await expect(app.getByRole("group", { name: "Signed by" })).toContainText("Ann / Lee");

  await visit("manager", "Admin");
  await studio.button("All instances").click();
  await studio.button("No. 1").click();
  const history = app.getByRole("table", { name: "History" }).locator("tbody tr");
  await expect(history).toHaveText([/OrderPlacedcustomer.*speed: express/, /Approveclerk/, /Delivercourier/]);
  await expect(history.first()).toContainText(MARKUP);
  await expect(app.locator("img, td b")).toHaveCount(0);
  await studio.expectAccessible();
});

test("a slider redraws the simulation as it moves, and saves its rate when let go", async ({ studio, page }) => {
  const text = example("epidemic");
  await studio.show(text);
  await page.getByRole("tab", { name: "Simulation" }).click();
  const healthy = page.getByRole("list", { name: "Levels" }).getByRole("button", { name: /HEALTHY/ });
  await expect(healthy).toContainText("16.53");
  await studio.expectAccessible();
  const { x, y, width, height } = await page.getByRole("slider", { name: "Rate of infect" }).boundingBox();
  await studio.holdAndMove({ x: x + width / 2, y: y + height / 2 }, { x: x - 5, y: y + height / 2 });
  // With no infection, only vaccination is left: 990 × exp(−0.005 × 100).
  await expect(healthy).toContainText("600.5");
  expect(await studio.text()).toBe(text);
  await page.mouse.up();
  await studio.expectText(text.replace("0.0004", "0"));

  const { name, bytes } = await studio.download(() => studio.button("Export CSV").click());
  expect([name, ...bytes.toString().split("\n", 2)]).toEqual([
    "Epidemic.csv",
    "time,HEALTHY,ILL,IMMUNE,objective",
    "0,990,10,0,990",
  ]);
  await studio.button("Undo").click();
  await expect(healthy).toContainText("16.53");
  await page.getByLabel("Run until").fill("20");
  await studio.press("Enter");
  await studio.expectInText('"tspan": [0, 20]');
});

test("Play ranks the moves of the player whose turn it is", async ({ studio, page }) => {
  await studio.show(example("treasure"));
  await studio.button("Play the net").click();
  await expect(page.getByRole("group", { name: "Ranking" })).toContainText(/red, best first#1 redGold.*#2 redSilver/);
  await expect(page.locator(".rank")).toHaveText([/#1/, /#2/]);
  await studio.click(await studio.centre("redSilver"));
  await expect(page.getByRole("group", { name: "Ranking" })).toContainText("blue, best first#1 blueGold");
});
