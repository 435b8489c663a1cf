// Where the browsers are, on Linux, macOS and Windows. scripts/setup.sh asks here too.
import { existsSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";

/** Names on the PATH, application bundles on macOS, and paths below Windows' program folders. */
const BROWSERS = {
  chromium: {
    // The shell builds no window around a page, and so opens one in a third of the time.
    commands: ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"],
    darwin: ["Chromium", "Google Chrome", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`),
    win32: ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"],
  },
  firefox: {
    commands: ["firefox-esr", "firefox"],
    darwin: ["Firefox.app/Contents/MacOS/firefox"],
    win32: ["Mozilla Firefox/firefox.exe"],
  },
  webkit: { commands: ["WebKitWebDriver"], darwin: [], win32: [] },
};

/** @typedef {keyof typeof BROWSERS} Browser */

/** @type {(browser: Browser) => string} */
const variable = (browser) => `STARDISC_${browser.toUpperCase()}`;

/** @type {(folders: (string | undefined)[], names: string[]) => string[]} */
const within = (folders, names) => names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));

/**
 * The browser's program, if it is installed.
 * @param {Browser} browser
 * @param {{platform: string, env: NodeJS.ProcessEnv}} [system]
 * @returns {string | undefined}
 */
export function locate(browser, { platform, env } = process) {
  const { commands, darwin, win32 } = BROWSERS[browser];
  const places = [
    ...within((env.PATH ?? "").split(delimiter), commands),
    ...(platform === "darwin" ? within(["/Applications", `${env.HOME}/Applications`], darwin) : []),
    ...(platform === "win32" ? within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], win32) : []),
  ];
  return env[variable(browser)] || places.find(existsSync);
}

/** @type {(browser: Browser) => string} */
export function program(browser) {
  const found = locate(browser);
  if (!found) throw new Error(`cannot find ${browser}: run scripts/test, or set ${variable(browser)} to its program`);
  return found;
}

/**
 * Ubuntu's browsers are snaps, started by a link to `snap` or by a short script.
 * @param {string} path
 * @returns {boolean}
 */
function isSnap(path) {
  if (realpathSync(path).endsWith("/snap")) return true;
  return statSync(path).size < 20_000 && readFileSync(path, "latin1").includes("/snap/bin/");
}

/**
 * A folder that both we and the browser can use. A snap has a temporary folder of its own.
 * @param {Browser} browser
 * @param {string} [path]
 * @param {string} [home]
 * @returns {string}
 */
export function sharedFolder(browser, path = program(browser), home = homedir()) {
  if (!isSnap(path)) return tmpdir();
  const folder = join(home, "snap", browser, "common");
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** @returns {{executablePath: string, downloadsPath?: string}} what Playwright needs to launch it */
export function chromiumOptions() {
  const executablePath = program("chromium");
  return isSnap(executablePath) ? { executablePath, downloadsPath: sharedFolder("chromium") } : { executablePath };
}
