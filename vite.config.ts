import temml from "temml";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/** Turns a .tex file of `% name` lines, each followed by an equation, into MathML by name. */
function equations(): Plugin {
  return {
    name: "equations",
    transform(source, path) {
      if (!path.endsWith(".tex")) return;
      const entries = source
        .split(/^% /m)
        .slice(1)
        .map((block) => {
          const [name, ...lines] = block.split("\n");
          // The content security policy forbids style attributes.
          return [name, temml.renderToString(lines.join("\n"), { throwOnError: true }).replace(/ style="[^"]*"/g, "")];
        });
      return { code: `export default ${JSON.stringify(Object.fromEntries(entries))}`, moduleType: "js" };
    },
  };
}

export default defineConfig({
  base: "./",
  publicDir: "www/public",
  build: { target: "es2022", assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  plugins: [
    equations(),
    VitePWA({
      injectRegister: false,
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
        globPatterns: ["**/*.{html,js,css,json,svg,png,wasm,pack}"],
        // A link may carry its settings, or tracking, after a "?".
        ignoreURLParametersMatching: [/.*/],
        navigateFallback: null,
        // A new version waits until the user takes it, so that a page never mixes two.
        skipWaiting: false,
        clientsClaim: true,
      },
    }),
  ],
});
