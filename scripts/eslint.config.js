import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { files: ["www/**"], languageOptions: { globals: { ...globals.browser, wasm_bindgen: "readonly" } } },
  // Tests and benchmarks also hold functions that run in the page.
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
