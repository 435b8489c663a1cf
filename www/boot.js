// Checks the browser, loads the WebAssembly modules, and gives the page its workers.
(() => {
  "use strict";

  const ARCHIVE = "modules.bin";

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
    if (typeof Worker !== "function") return "Web Workers";
    return undefined;
  }

  /**
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function fetchFile(name) {
    // The names never change, so a cached file could be of another release than the rest.
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
    return response;
  }

  /**
   * Unpacks what scripts/pack.js made, from within this page or from beside it.
   * @param {typeof import("xz-decompress").XzReadableStream} XzReadableStream
   * @returns {Promise<Map<string, ArrayBuffer>>}
   */
  async function unpack(XzReadableStream) {
    const embedded = document.getElementById(ARCHIVE)?.textContent;
    const { body } = embedded ? new Response(fromBase64(embedded)) : await fetchFile(ARCHIVE);
    const reader = new XzReadableStream(body ?? new Blob().stream()).getReader();
    const chunks = [];
    try {
      for (let next; !(next = await reader.read()).done; ) chunks.push(next.value);
    } catch (cause) {
      throw new Error(`${ARCHIVE} is damaged or cut short. Reload to try again.`, { cause });
    }
    const bytes = new Uint8Array(await new Blob(/** @type {BlobPart[]} */ (chunks)).arrayBuffer());
    let end = bytes.indexOf("\n".charCodeAt(0)) + 1;
    /** @type {[string, number][]} */
    const lengths = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
    return new Map(lengths.map(([name, length]) => [name, bytes.buffer.slice(end, (end += length))]));
  }

  /**
   * @param {string} text
   * @returns {Uint8Array<ArrayBuffer>}
   */
  function fromBase64(text) {
    const letters = atob(text);
    return new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
  }

  /** @type {Promise<Map<string, ArrayBuffer>> | undefined} */
  let archive;

  /**
   * A file of the application. Only a release has them in an archive.
   * @param {string} name
   * @returns {Promise<ArrayBuffer>}
   */
  async function file(name) {
    const decoder = window["xz-decompress"];
    const packed = decoder && (await (archive ??= unpack(decoder.XzReadableStream))).get(name);
    return packed ?? (await fetchFile(name)).arrayBuffer();
  }

  /**
   * @param {BlobPart[]} parts
   * @returns {string}
   */
  function scriptUrl(...parts) {
    return URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  }

  /**
   * Compiles a module once, so that a worker for it starts in a moment.
   * @param {string} name
   * @returns {Promise<{glue: ArrayBuffer, module: WebAssembly.Module, workerUrl: string}>}
   */
  async function load(name) {
    const compiling = file(`${name}_bg.wasm`).then((bytes) => WebAssembly.compile(bytes));
    const [glue, module] = await Promise.all([file(`${name}.js`), compiling]);
    return { glue, module, workerUrl: scriptUrl(glue, WORKER_START) };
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
    const [storage, app, engine] = await Promise.all([
      window.openStorage(),
      load("app"),
      load("worker"),
      // A canvas does not redraw when its font arrives. Without the font, another will do.
      document.fonts.load("1em 'Stardisc Sans'").catch(() => undefined),
    ]);
    window.stardisc = {
      spawnWorker(name) {
        const { module, workerUrl } = name === "app" ? app : engine;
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
      const isLoose = location.protocol === "file:" && !document.getElementById(ARCHIVE);
      refuse(
        isLoose
          ? "This file needs a web server. To run stardisc without one, open stardisc.html."
          : `stardisc could not start. ${error}`,
      );
    });
  }
})();
