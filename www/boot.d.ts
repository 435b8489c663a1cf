/** Defined by the script that wasm-bindgen writes for the app. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Window {
  /** What src/web/browser.rs imports. */
  stardisc: {
    spawnWorker(name: "app" | "worker"): Worker;
    save(key: string, value: unknown): Promise<unknown>;
    takeSaved(key: string): unknown;
    isReload(): boolean;
  };
}
