/** Defined by the script that wasm-bindgen writes for the app. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Saved {
  record: unknown;
  isOwn: boolean;
  isReloaded: boolean;
}

/** What src/web/platform/storage.rs imports. */
interface TabStorage {
  save(name: string, record: unknown, ids?: string[], attachment?: (id: string) => unknown): Promise<void>;
  takeSaved(name: string): Saved | undefined;
  savedAttachment(id: string): unknown;
}

interface Window {
  /** scripts/pack.js adds it to a release. */
  "xz-decompress"?: typeof import("xz-decompress");
  /** Defined in www/storage.js. */
  openStorage(): Promise<TabStorage>;
  /** What src/web/platform/ imports. */
  stardisc: TabStorage & {
    spawnWorker(name: "app" | "worker"): Worker;
  };
}
