import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.PORT ?? 4174);
const chromium = process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim();

export default defineConfig({
  testDir: "tests",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/course/`,
    launchOptions: { executablePath: chromium },
  },
  // Served from a folder, as on GitHub Pages.
  webServer: { command: `npx vite preview --base /course/ --strictPort --port ${port}`, port },
});
