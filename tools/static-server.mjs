// A plain file server on the loopback address. The site needs no special headers.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** The file that a request names, if it lies inside the folder.
 * @param {string} folder
 * @param {string} base
 * @param {string} url */
function fileOf(folder, base, url) {
  const path = decodeURIComponent(new URL(url, "http://localhost").pathname);
  const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  if (!path.startsWith(base) || !file.startsWith(join(folder, sep))) throw new Error("outside the site");
  return file;
}

/** Serves `folder` under the path `base`. Port 0 takes any that is free.
 * @param {string} folder
 * @param {number} port
 * @returns {Promise<{ url: string, server: import("node:http").Server }>} */
export function serve(folder, port, base = "/") {
  const server = createServer(async (request, response) => {
    try {
      const file = fileOf(folder, base, request.url ?? "/");
      const body = await readFile(file);
      response
        .writeHead(200, {
          "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
          "Content-Length": body.length,
        })
        .end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${port}${base}`, server });
    });
  });
}
