import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import temml from "temml";
import { defineConfig, minifySync, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import type { Passage, Typeset } from "./www/core/typeset";

/** The oldest that docs/hosting.md promises. */
const BROWSERS = ["chrome109", "edge109", "firefox121", "safari16.4"];

/** The content security policy forbids style attributes. */
const typeset = (tex: string): string =>
  temml.renderToString(tex, { throwOnError: true }).replace(/ style="[^"]*"/g, "");

function passagesOf(source: string): Passage[] {
  const passages: Passage[] = [];
  for (const line of source.split(/\r?\n/).filter(Boolean)) {
    if (line.startsWith("% ")) passages.push({ prose: line.slice(2), mathMl: [] });
    else passages.at(-1)?.mathMl.push(typeset(line));
  }
  return passages;
}

/**
 * Typesets a .tex file of `% prose` lines, each followed by any number of equations, one a line.
 * After a `%% title` line, the rest are equations that fold away.
 */
function equations(): Plugin {
  return {
    name: "equations",
    transform(source, path) {
      if (!path.endsWith(".tex")) return;
      const [shown = "", folded] = source.split(/^%(?=% )/m);
      const typesetFile: Typeset = { passages: passagesOf(shown), folded: passagesOf(folded ?? "")[0] };
      return { code: `export default ${JSON.stringify(typesetFile)}`, moduleType: "js" };
    },
  };
}

/** Puts the script into the page itself, where no download can fail, and lets it through the content security policy. */
function inlineScript(path: string): Plugin {
  return {
    name: "inline-script",
    transformIndexHtml(html) {
      const { code } = minifySync(path, readFileSync(path, "utf8"));
      const hash = createHash("sha256").update(code).digest("base64");
      return html
        .replace("script-src", `script-src 'sha256-${hash}'`)
        .replace("</title>", () => `</title><script>${code}</script>`);
    },
  };
}

export default defineConfig({
  base: "./",
  publicDir: "www/public",
  build: { target: BROWSERS, assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  plugins: [
    equations(),
    inlineScript("www/app/failed-files.js"),
    VitePWA({
      injectRegister: false,
      // A host that refuses the usual .webmanifest would fail the whole offline copy.
      manifestFilename: "manifest.json",
      manifest: {
        name: "Spiral Lab",
        short_name: "Spiral Lab",
        description: "Watch, poke and measure spiral defect chaos.",
        theme_color: "#0d1b33",
        background_color: "#0d1b33",
        icons: [
          { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
          { src: "icon.png", sizes: "512x512", type: "image/png" },
        ],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,json,svg,png}"],
        // The readers of recordings are fetched when first needed, and kept from then on.
        globIgnores: ["**/readers-gzip-*.png"],
        runtimeCaching: [
          {
            urlPattern: /\/readers-gzip-[^/]*\.png$/,
            handler: "CacheFirst",
            options: { cacheName: "spiral-lab-readers", expiration: { maxEntries: 2 } },
          },
        ],
        // A link may carry its settings, or tracking, after a "?".
        ignoreURLParametersMatching: [/.*/],
        navigateFallback: null,
        // A new version waits until the user takes it, so that a page never mixes two.
        skipWaiting: false,
        clientsClaim: true,
        // This would delete every cache whose name holds our address, as that of a copy in a subfolder does.
        // Our own keeps its name, and drops the old version's files by itself.
        cleanupOutdatedCaches: false,
      },
    }),
  ],
});
