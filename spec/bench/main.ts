// `npm run bench -- [--runs N] [--only PART,...] [--against CLONE]`. docs/performance.md explains the method.
import os from "node:os";
import { parseArgs } from "node:util";
import { benchArchives } from "./archives.js";
import { benchGrowth, benchScaling } from "./growth.js";
import { benchLatency } from "./latency.js";
import { benchLibrary } from "./library.js";
import { benchGriffe, benchPeers } from "./peers.js";
import { benchRelease } from "./release.js";

const parts: Record<string, (runs: number, against: string | undefined) => void> = {
  release: benchRelease,
  peers: benchPeers,
  griffe: benchGriffe,
  library: benchLibrary,
  latency: benchLatency,
  archives: benchArchives,
  scaling: benchScaling,
  growth: benchGrowth,
};

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "11" },
    only: { type: "string", default: Object.keys(parts).join() },
    against: { type: "string" },
  },
});
const runs = Number(values.runs);

console.log(
  `Node ${process.version} on ${os.platform()}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; medians of ${runs} runs`,
);
for (const [name, bench] of Object.entries(parts))
  if (values.only.split(",").includes(name)) bench(runs, values.against);
