import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./support/browsers.js";

export default defineConfig({
  outputDir: "../../target/browser-tests",
  reporter: "list",
  // The page can use every core by itself, but most tests spend their time waiting.
  workers: 3,
  fullyParallel: true,
  // Generous, so that a busy machine fails no test.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: chromiumOptions(),
  },
});
