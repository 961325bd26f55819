// Builds the playground's static files, and serves them.
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { collectStubs, getAvailability } from "stubshed";

const source = (name: string): string => fileURLToPath(new URL(`src/${name}`, import.meta.url));

export async function buildSite(folder: string): Promise<void> {
  await build({
    entryPoints: ["page.ts", "worker.ts", "style.css"].map(source),
    outdir: folder,
    bundle: true,
    format: "esm",
    splitting: true,
    minify: true,
    define: { SAMPLE: JSON.stringify(fs.readFileSync(source("sample.py"), "utf8").trimEnd()) },
  });
  const context = { searchPath: [] };
  fs.writeFileSync(path.join(folder, "packages.json"), JSON.stringify(collectStubs(["dateutil"], context)));

  const versions = getAvailability("int", context)?.platforms.linux ?? [];
  const options = versions.map((version) => `<option${version === "3.14" ? " selected" : ""}>${version}</option>`);
  const page = fs.readFileSync(source("index.html"), "utf8").replace("<!-- versions -->", options.join(""));
  fs.writeFileSync(path.join(folder, "index.html"), page);
}

const types: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
};

/** Serves the files that are in a folder now, to this machine alone. Port 0 is any free one. */
export async function serveSite(folder: string, port: number): Promise<{ url: string; server: http.Server }> {
  const files = new Map(fs.readdirSync(folder).map((name) => [`/${name}`, fs.readFileSync(path.join(folder, name))]));
  const server = http.createServer(({ url = "/" }, response) => {
    const name = url.split("?")[0].replace(/^\/$/, "/index.html");
    const content = files.get(name);
    if (content)
      response.writeHead(200, { "content-type": `${types[path.extname(name)]}; charset=utf-8` }).end(content);
    else response.writeHead(404).end();
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, server };
}
