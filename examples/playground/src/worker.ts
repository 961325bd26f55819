import { Answers } from "./answers.js";
import type { Reply, Request } from "./remote.js";

const answers = fetch("packages.json").then(
  async (response) => new Answers((await response.json()) as Record<string, string>),
);

// The docstrings weigh nearly as much as all the rest, so only the questions that show them wait for them.
let documented: Promise<void> | undefined;
const loadDocstrings = (): Promise<void> =>
  (documented ??= import("stubshed/docstrings").then(async ({ docstrings }) =>
    (await answers).configure({ docstrings }),
  ));

async function reply({ method, args }: Request): Promise<Reply> {
  try {
    const ready = await answers;
    if (method === "hover" || method === "describe") await loadDocstrings();
    return { result: Reflect.apply(ready[method].bind(ready), undefined, args) as unknown };
  } catch (error) {
    return { error: String(error) };
  }
}

onmessage = async ({ data, ports: [port] }: MessageEvent<Request>) => port.postMessage(await reply(data));
