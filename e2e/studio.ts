// The studio as a user has it. Every test also fails on an uncaught error, or on a request that leaves the origin.
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test as base } from "./tab";

export { expect };

const OFTEN = { intervals: [50, 100] };

export class Studio {
  constructor(readonly page: Page) {}

  node = (name) => this.page.getByRole("group", { name: new RegExp(`^(Place|Transition) ${name}$`) });
  arc = (source, target) => this.page.getByRole("group", { name: `Arc from ${source} to ${target}`, exact: true });
  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.inspector.getByLabel(name, { exact: true });
  press = (keys) => this.page.keyboard.press(keys);
  type = (text, delay = 0) => this.page.keyboard.type(text, { delay });

  get inspector() {
    return this.page.getByRole("complementary", { name: "Inspector" });
  }
  get notice() {
    return this.page.getByRole("status", { name: "Notices" });
  }
  get textPane() {
    return this.page.getByRole("region", { name: "Text" });
  }
  get nodes() {
    return this.page.locator(".react-flow__node");
  }
  get selectedNodes() {
    return this.page.locator(".react-flow__node.selected");
  }

  /** With the compiler held back, unless the test needs it: loading it takes seconds. */
  async start({ compiler = false, path = "./" } = {}) {
    if (!compiler) await this.page.context().route(/soljson/, () => {});
    await this.page.goto(path);
    await this.ready();
  }

  async ready() {
    await expect(this.textPane.locator(".view-line").first()).toBeVisible();
  }

  async openFile(content, name = "net.btw") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button("Open").click()]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  /** Starts the studio with this text open. */
  async show(text, options = {}) {
    await this.start(options);
    await this.openFile(text);
    await this.expectText(text);
    await expect(this.page).toHaveTitle(new RegExp(`^${/schema (\w+)/.exec(text)?.[1] ?? "Untitled"} `));
    await this.settle();
  }

  settle = () =>
    this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

  async menu(item, of: string | RegExp = /: documents$/) {
    await this.page.getByRole("button", { name: of }).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async startEmpty(options = {}) {
    await this.start(options);
    await this.menu("New net");
    await expect(this.page.getByText("anywhere to make a place")).toBeVisible();
    await this.settle();
  }

  /** The text of this tab's document, as the browser has stored it. */
  text(): Promise<string> {
    return this.page.evaluate(async () => {
      const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await answer(indexedDB.open("btw-studio"));
      const id = sessionStorage.getItem("btw.document");
      const stored = await answer(database.transaction("documents").objectStore("documents").get(id));
      database.close();
      return stored?.text;
    });
  }

  expectText = (text) => expect.poll(() => this.text(), OFTEN).toBe(text);
  expectInText = (part) => expect.poll(() => this.text(), OFTEN).toContain(part);

  /** Expects a text, then `before` after one undo, then the text again after a redo. */
  async expectStep(before, after) {
    await this.expectText(after);
    await this.press("ControlOrMeta+z");
    await this.expectText(before);
    await this.press("ControlOrMeta+Shift+z");
    await this.expectText(after);
  }

  /** The screen position of a point of the canvas. */
  async at(x, y) {
    const viewport = this.page.locator(".react-flow__viewport");
    return viewport.evaluate(
      (element, point) => {
        const { left, top } = element.getBoundingClientRect();
        const zoom = new DOMMatrix(getComputedStyle(element).transform).a;
        return { x: left + point.x * zoom, y: top + point.y * zoom };
      },
      { x, y },
    );
  }

  view = () => this.page.locator(".react-flow__viewport").getAttribute("style");

  async centre(name) {
    const { x, y, width, height } = await this.node(name).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** Just outside the node, on its right. */
  async rim(name) {
    const { x, y, width, height } = await this.node(name).boundingBox();
    return { x: x + width + height * 0.2, y: y + height / 2 };
  }

  async click({ x, y }, options = {}) {
    await this.page.mouse.click(x, y, options);
  }

  doubleClick = ({ x, y }) => this.page.mouse.dblclick(x, y);

  async holdAndMove(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 6 });
  }

  async drag(from, to) {
    await this.holdAndMove(from, to);
    await this.page.mouse.up();
  }

  async holding(key, work) {
    await this.page.keyboard.down(key);
    await work();
    await this.page.keyboard.up(key);
  }

  async fill(label, value) {
    await this.field(label).click();
    await this.press("ControlOrMeta+a");
    await this.type(value);
    await this.press("Enter");
    await expect(this.field(label)).toHaveAttribute("data-clean", "true");
  }

  /** Where the first `word` is on the first line in view that contains `line`. */
  async wordAt(line, word = line) {
    const row = this.textPane.locator(".view-line").filter({ hasText: line }).first();
    await row.waitFor();
    return this.textPane.evaluate(
      (pane, [line, word]) => {
        const plain = (node) => node.textContent.replaceAll("\u00a0", " ");
        const element = [...pane.querySelectorAll(".view-line")].find((each) => plain(each).includes(line));
        let offset = plain(element).indexOf(word) + 1;
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        while (walker.nextNode().length < offset) offset -= walker.currentNode.length;
        const range = document.createRange();
        range.setStart(walker.currentNode, offset);
        const { left, top, height } = range.getBoundingClientRect();
        return { x: left, y: top + height / 2 };
      },
      [line, word],
    );
  }

  async caretAfterLine(line) {
    await this.click(await this.wordAt(line));
    await this.press("End");
  }

  async download(trigger) {
    const [download] = await Promise.all([this.page.waitForEvent("download", { timeout: 90_000 }), trigger()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async expectAccessible() {
    // The studio has no frames, which are all that axe's slower mode adds.
    const axe = new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await axe.analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`)),
    ).toEqual([]);
  }

  savedText = async () => (await this.download(() => this.press("ControlOrMeta+s"))).bytes.toString();
}

export const test = base.extend<{ studio: Studio }>({
  studio: async ({ page, context, baseURL }, use) => {
    const faults = [];
    const onError = (error) => faults.push(error.error().stack);
    const onRequest = (request) => {
      if (new URL(request.url()).origin !== new URL(baseURL).origin && !request.url().startsWith("data:"))
        faults.push(request.url());
    };
    context.on("weberror", onError).on("request", onRequest);
    await use(new Studio(page));
    context.off("weberror", onError).off("request", onRequest);
    expect(faults).toEqual([]);
  },
});

/** A small net with comments in awkward places, which every gesture must leave alone. */
export const SHOP = `# A shop.
schema Shop {
  version "1.0.0"   # odd   spacing

  # What is for sale.
  register STOCK uint256 observable
  register SOLD uint256 observable
  register OWED map[address]uint256

  initial_state {
    STOCK: 2
  }

  fn(sell) {
    require(SOLD < 10) // a limit
    STOCK -|1|> sell
  }

  fn(restock) requires owner {
  }
}

# @layout STOCK 0 0
# @layout sell 200 0
# @layout SOLD 400 0
# @layout restock 0 200
# @layout OWED 400 200
`;

/** `text` with each old part replaced by the new one after it. */
export function changed(text, ...pairs) {
  for (let index = 0; index < pairs.length; index += 2) {
    expect(text).toContain(pairs[index]);
    text = text.replace(pairs[index], pairs[index + 1]);
  }
  return text;
}
