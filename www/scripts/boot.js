// Checks the browser, loads the WebAssembly modules, and gives the page its workers.
(() => {
  "use strict";

  /** The smallest module with a SIMD instruction: one function, `i8x16.splat` of 0. */
  const SIMD_PROBE = Uint8Array.from([
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
    11,
  ]);

  /** A worker's first message is its compiled module. Starting that sets the real handler. */
  const WORKER_START = `
    onmessage = ({ data: { module, lock } }) => {
      navigator.locks?.request(lock, () => new Promise(() => {})).catch(() => {});
      wasm_bindgen.initSync({ module });
    };`;

  /** @returns {string | undefined} what this browser lacks */
  function missingFeature() {
    if (typeof WebAssembly !== "object") return "WebAssembly";
    if (!WebAssembly.validate(SIMD_PROBE)) return "WebAssembly SIMD";
    if (document.getElementById("app.js") && typeof DecompressionStream !== "function") return "DecompressionStream";
    if (typeof Worker !== "function") return "Web Workers";
    return undefined;
  }

  /**
   * A file of the application: from within stardisc.html, or else from the host.
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function file(name) {
    const packed = document.getElementById(name)?.textContent;
    if (packed) return new Response(new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("gzip")));
    // The names never change, so a cached file could be of another release than the rest.
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
    return response;
  }

  /**
   * @param {string} text
   * @returns {Uint8Array<ArrayBuffer>}
   */
  function fromBase64(text) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    return bytes;
  }

  /**
   * @param {BlobPart[]} parts
   * @returns {string}
   */
  function scriptUrl(...parts) {
    return URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  }

  /**
   * Compiles a module as it arrives.
   * @param {string} name
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(name) {
    // Streaming needs this media type, which not every host sends.
    const response = new Response((await file(name)).body, { headers: { "content-type": "application/wasm" } });
    return WebAssembly.compileStreaming(response).catch((cause) => {
      throw new Error(`${name} is damaged or cut short. Reload to try again.`, { cause });
    });
  }

  /** @type {Map<string, LoadedModule>} */
  const loaded = new Map();

  /**
   * Keeps the compiled module, so that a worker for it starts in a moment.
   * @param {string} name
   * @returns {Promise<LoadedModule>}
   */
  async function load(name) {
    const [glue, module] = await Promise.all([file(`${name}.js`).then((it) => it.text()), compile(`${name}_bg.wasm`)]);
    const ready = { glue, module, workerUrl: scriptUrl(glue, WORKER_START) };
    loaded.set(name, ready);
    return ready;
  }

  /**
   * Loads a module that the start left out. A failure is not kept, so the next use tries again.
   * @param {string} name
   * @returns {Promise<void>}
   */
  async function loadModule(name) {
    if (loaded.has(name)) return;
    try {
      // Modules of two releases would not understand each other. scripts/page marks the glue with its release.
      const isSameRelease = (await (await file("app.js")).text()) === loaded.get("app")?.glue;
      if (!isSameRelease) throw new Error("stardisc has been updated: reload the page, which keeps your results");
      await load(name);
    } catch (cause) {
      const reason = cause instanceof TypeError ? "check the connection, and try again" : /** @type {Error} */ (cause).message;
      throw new Error(`the part of the page for ${name} could not be loaded: ${reason}`, { cause });
    }
  }

  /**
   * @param {string} src
   * @returns {Promise<unknown>}
   */
  function runScript(src) {
    return new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
  }

  /**
   * Raises `error` on a worker that ends without one. It holds the lock for as long as it lives.
   * @param {Worker} worker
   * @param {string} lock
   * @returns {Promise<void>}
   */
  async function watch(worker, lock) {
    for (let delay = 50; delay < 30_000; delay *= 2) {
      await new Promise((resolve) => setTimeout(resolve, delay));
      const { held = [] } = await navigator.locks.query();
      if (held.some(({ name }) => name === lock)) {
        return navigator.locks.request(lock, () => void worker.dispatchEvent(new Event("error")));
      }
    }
  }

  /** @returns {Promise<void>} */
  async function start() {
    const [storage, app] = await Promise.all([
      window.openStorage(),
      load("app"),
      load("worker"),
      // A canvas does not redraw when its font arrives. Without the font, another will do.
      document.fonts.load("1em 'Stardisc Sans'").catch(() => undefined),
    ]);
    window.stardisc = {
      loadModule,
      spawnWorker(name) {
        const { module, workerUrl } = /** @type {LoadedModule} */ (loaded.get(name));
        const worker = new Worker(workerUrl);
        const lock = `stardisc ${Math.random()}`;
        worker.postMessage({ module, lock });
        // Where locks are unavailable, only a worker's own errors are heard.
        watch(worker, lock).catch(() => undefined);
        return worker;
      },
      ...storage,
    };
    await runScript(scriptUrl(app.glue));
    await wasm_bindgen({ module_or_path: app.module });
  }

  /** @param {string} reason */
  function refuse(reason) {
    const notice = document.createElement("p");
    Object.assign(notice, { className: "waiting", textContent: reason });
    notice.setAttribute("role", "alert");
    document.getElementById("page")?.replaceChildren(notice);
  }

  const darkScheme = matchMedia("(prefers-color-scheme: dark)");

  /** @returns {void} */
  function applyTheme() {
    const { dataset } = document.documentElement;
    dataset.theme = darkScheme.matches ? "dark" : "light";
    try {
      dataset.theme = localStorage.getItem("stardisc-theme") ?? dataset.theme;
    } catch {
      // Storage is forbidden, so the system's theme stands.
    }
  }

  applyTheme();
  darkScheme.addEventListener("change", applyTheme);

  const missing = missingFeature();
  if (missing) {
    refuse(
      `stardisc needs ${missing}, which this browser lacks or has turned off. ` +
        "A current Chrome, Edge, Firefox or Safari will run it.",
    );
  } else {
    start().catch((error) => {
      const isLoose = location.protocol === "file:" && !document.getElementById("app.js");
      refuse(
        isLoose
          ? "This file needs a web server. To run stardisc without one, open stardisc.html."
          : `stardisc could not start. ${error}`,
      );
    });
  }
})();
