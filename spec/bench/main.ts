// `npm run bench -- [--runs N] [--only PART,...]`. docs/performance.md explains the method.
import os from "node:os";
import { parseArgs } from "node:util";
import { benchArchives } from "./archives.js";
import { benchGrowth, benchScaling } from "./growth.js";
import { benchLatency } from "./latency.js";
import { benchPeers } from "./peers.js";
import { benchTargets } from "./targets.js";

const parts = {
  peers: benchPeers,
  targets: benchTargets,
  latency: benchLatency,
  archives: benchArchives,
  scaling: benchScaling,
  growth: benchGrowth,
};

const { values } = parseArgs({
  options: { runs: { type: "string", default: "11" }, only: { type: "string", default: Object.keys(parts).join() } },
});
const runs = Number(values.runs);

console.log(
  `Node ${process.version} on ${os.platform()}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; medians of ${runs} runs`,
);
for (const [name, bench] of Object.entries(parts)) if (values.only.split(",").includes(name)) bench(runs);
