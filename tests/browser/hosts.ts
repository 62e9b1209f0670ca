// Static hosts of the kinds that exist, on the loopback address.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export const NOT_FOUND = { status: 404, type: "text/html", body: Buffer.from("Not found") };

/** Each changes the reply of a plain host. */
export const HABITS = {
  "refuses unknown extensions": (reply, path) => (extname(path) in TYPES ? reply : NOT_FOUND),
  "labels gzip files with Content-Encoding": (reply) =>
    reply.body.readUint16BE(0) === 0x1f8b ? { ...reply, encoding: "gzip" } : reply,
  "compresses everything": (reply) => ({ ...reply, body: gzipSync(reply.body), encoding: "gzip" }),
};

/** Serves the folder until the test ends, or until `stop`. */
export async function startHost(folder, habit = (reply, _path) => reply) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const file = join(folder, path);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    const reply = habit(existsSync(file) ? { status: 200, type, body: readFileSync(file) } : NOT_FOUND, path);
    if (!reply) return response.destroy();
    if (reply.encoding) response.setHeader("Content-Encoding", reply.encoding);
    response.writeHead(reply.status, { "Content-Type": reply.type }).end(reply.body);
  });
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  onTestFinished(stop);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}
