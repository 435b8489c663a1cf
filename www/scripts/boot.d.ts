/** Defined by the script that wasm-bindgen writes for the app. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface LoadedModule {
  /** The script that wasm-bindgen writes for it. */
  glue: string;
  module: WebAssembly.Module;
  workerUrl: string;
}

interface Saved {
  record: unknown;
  isOwn: boolean;
  isReloaded: boolean;
}

/** What www/src/platform/storage.rs imports. */
interface TabStorage {
  save(name: string, record: unknown, ids?: string[], attachment?: (id: string) => unknown): Promise<void>;
  takeSaved(name: string): Saved | undefined;
  savedAttachment(id: string): unknown;
}

interface Window {
  /** Defined in www/scripts/storage.js. */
  openStorage(): Promise<TabStorage>;
  /** What www/src/platform/ imports. */
  stardisc: TabStorage & {
    loadModule(name: string): Promise<void>;
    /** For a module that is loaded. */
    spawnWorker(name: string): Worker;
  };
}
