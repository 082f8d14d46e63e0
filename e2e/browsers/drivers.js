// The few things that the main job needs of a browser. Firefox is driven by puppeteer, and WebKit by plain WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

const SIZE = { width: 1280, height: 800 };

export async function firefox(program) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: program, defaultViewport: SIZE });
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    run: (work, ...values) => page.evaluate(work, ...values),
    click: ({ x, y }, count = 1) => page.mouse.click(x, y, { count }),
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 6 });
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text, { delay: 30 }),
    press: (key) => page.keyboard.press(key),
    picture: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const KEYS = { Enter: "\uE007", Escape: "\uE00C", End: "\uE010" };

export async function webkit(program) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1400x1000x24", program, `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const stop = () => process.kill(-driver.pid);
  async function send(path, body, method = body ? "POST" : "GET") {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 100 && !(await send("/status").catch(() => false)); tries++) await sleep(200);
  const { sessionId } = await send("/session", { capabilities: {} }).catch((error) => (stop(), Promise.reject(error)));
  const ask = (path, ...rest) => send(`/session/${sessionId}${path}`, ...rest);
  await ask("/window/rect", SIZE);
  const mouse = (...actions) => ask("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  const to = ({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
  const keys = (values) =>
    ask("/actions", {
      actions: [
        {
          type: "key",
          id: "keys",
          actions: values.flatMap((value) => [
            { type: "keyDown", value },
            { type: "keyUp", value },
            { type: "pause", duration: 30 },
          ]),
        },
      ],
    });
  const between = (a, b) =>
    [1, 2, 3, 4].map((step) => to({ x: a.x + ((b.x - a.x) * step) / 4, y: a.y + ((b.y - a.y) * step) / 4 }));
  return {
    open: (url) => ask("/url", { url }),
    reload: () => ask("/refresh", {}),
    run: (work, ...args) => ask("/execute/sync", { script: `return (${work})(...arguments)`, args }),
    click: (point, count = 1) => mouse(to(point), ...Array.from({ length: count }, () => [down, up]).flat()),
    drag: (from, end) => mouse(to(from), down, ...between(from, end), up),
    type: (text) => keys([...text]),
    press: (key) => keys([KEYS[key]]),
    picture: async () => Buffer.from(await ask("/screenshot"), "base64"),
    close: () => ask("", undefined, "DELETE").finally(stop),
  };
}
