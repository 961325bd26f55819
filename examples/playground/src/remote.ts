// Calls the methods of `Answers` in a worker.
import type { Answers } from "./answers.js";

export type Method = keyof Answers;

export type Ask = <M extends Method>(method: M, ...args: Parameters<Answers[M]>) => Promise<ReturnType<Answers[M]>>;

export interface Request {
  readonly method: Method;
  readonly args: readonly unknown[];
}

export type Reply = { readonly result: unknown } | { readonly error: string };

export function connect(worker: Worker): Ask {
  const failure = new Promise<never>((_, reject) =>
    worker.addEventListener("error", () => reject(new Error("The worker could not be started."))),
  );
  return <M extends Method>(method: M, ...args: unknown[]) => {
    const { port1, port2 } = new MessageChannel();
    const answer = new Promise<ReturnType<Answers[M]>>((resolve, reject) => {
      port1.onmessage = ({ data }: MessageEvent<Reply>) => {
        port1.close();
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result as ReturnType<Answers[M]>);
      };
    });
    worker.postMessage({ method, args } satisfies Request, [port2]);
    return Promise.race([answer, failure]);
  };
}
