// `npm run playground`: builds the page into examples/playground/dist, and serves it on localhost.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSite, serveSite } from "./site.js";

const { values } = parseArgs({ options: { port: { type: "string" } } });
const folder = fileURLToPath(new URL("dist", import.meta.url));

fs.rmSync(folder, { recursive: true, force: true });
await buildSite(folder);
const { url } = await serveSite(folder, Number(values.port ?? 8000)).catch((error: unknown) => {
  if (values.port !== undefined) throw error;
  return serveSite(folder, 0);
});
console.log(`The playground is at ${url}`);
