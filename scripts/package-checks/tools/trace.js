// Prints the files that an entry needs, as Next.js finds them for a standalone build, and what the tracer warns of.
import { nodeFileTrace } from "@vercel/nft";

const { fileList, warnings } = await nodeFileTrace(process.argv.slice(2));
console.log(JSON.stringify({ files: [...fileList], warnings: [...warnings].map(String) }));
