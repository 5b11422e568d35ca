import { defineConfig } from "vite";

export default defineConfig({
  root: "app",
  // Relative addresses let any folder of any site hold the page.
  base: "./",
  build: { outDir: "../dist", emptyOutDir: true, chunkSizeWarningLimit: 800 },
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
});
