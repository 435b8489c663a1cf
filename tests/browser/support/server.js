// A plain static host for the built page, on a free port and under a sub-path.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

export const DIST = process.env.STARDISC_DIST ?? "dist";
const SUB_PATH = "/some/course/";

/**
 * @param {string} [folder]
 * @param {Record<string, string>} [headers] sent with every file
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder = DIST, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const name = path.slice(SUB_PATH.length) || "index.html";
    const body = path.startsWith(SUB_PATH) && (await readFile(join(folder, name)).catch(() => false));
    const type = extname(name) === ".html" ? "text/html" : "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, close: () => server.close().closeAllConnections() };
}
