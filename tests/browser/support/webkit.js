// WebKitGTK, which shares its engine with Safari, driven over WebDriver.
// Playwright can drive only a WebKit that it has patched and downloaded itself.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { program } from "./browsers.js";
import { expect } from "./test.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Opens a window on a display of its own, lets `use` drive it, and ends all that it started. */
export async function withWebKit(use, { width, height } = { width: 1180, height: 900 }) {
  const home = await mkdtemp(join(tmpdir(), "stardisc-webkit-"));
  const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", `${width}x${height}x24`];
  const started = [spawn("Xvfb", screen, { stdio: ["ignore", "pipe", "ignore"], detached: true })];
  // Each leads a process group, and the driver's holds the browser.
  const end = () => {
    for (const { pid, exitCode } of started.splice(0)) if (pid && exitCode === null) process.kill(-pid);
  };
  // A test that runs out of time never gets to `finally`.
  process.once("exit", end);
  try {
    const [display] = await once(started[0].stdout, "data");
    const port = await freePort();
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${Number(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
    started.unshift(spawn(program("webkit"), [`--port=${port}`], { env, stdio: "ignore", detached: true }));
    const send = async (method, path, body) => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    };
    await expect(() => send("GET", "/status")).toPass();
    const { sessionId } = await send("POST", "/session", { capabilities: {} });
    const window = drive((method, path, body) => send(method, `/session/${sessionId}/${path}`, body));
    await window.command("timeouts", { implicit: 60_000, script: 60_000 });
    await window.command("window/rect", { width, height });
    await use(window);
  } finally {
    end();
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

function drive(send) {
  const command = (path, body = {}) => send("POST", path, body);
  /** Waits for the element that a CSS selector, or an XPath, names. */
  const find = async (value) => {
    const found = await command("element", { using: value.startsWith("/") ? "xpath" : "css selector", value });
    return Object.values(found)[0];
  };
  return {
    command,
    find,
    goto: (url) => command("url", { url }),
    reload: () => command("refresh"),
    // WebDriver refuses a click while the layout still moves, where Playwright would wait.
    click: (selector) => expect(async () => command(`element/${await find(selector)}/click`)).toPass({ timeout: 60_000 }),
    type: async (selector, text) => command(`element/${await find(selector)}/value`, { text }),
    evaluate: (action, ...args) => command("execute/sync", { script: `return (${action})(...arguments)`, args }),
    switchToNewWindow: async () => {
      const present = await send("GET", "window");
      await expect.poll(() => send("GET", "window/handles")).toHaveLength(2);
      await command("window", { handle: (await send("GET", "window/handles")).find((it) => it !== present) });
    },
    screenshot: async () => Buffer.from(await send("GET", "screenshot"), "base64"),
  };
}
