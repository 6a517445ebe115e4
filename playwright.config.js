import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browser.mjs";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.js",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  // A test that passes only the second time is reported as flaky.
  retries: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "line",
  outputDir: `${process.env.GEOFACET_BUILD ?? "."}/test-results`,
  use: { launchOptions: launchOptions(), viewport: { width: 1280, height: 800 } },
});
