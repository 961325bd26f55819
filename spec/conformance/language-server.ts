// Asks pyright's language server, over stdio, where names are defined.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findTypeshed, type Place } from "stubshed";
import { layFiles, makeTemporaryFolder, removeFolder } from "../support/folders.js";

interface Message {
  id?: number;
  method?: string;
  params?: { items?: { section?: string }[] };
  result?: unknown;
  error?: { message: string; code?: number };
}

interface Location {
  uri: string;
  range: Record<"start" | "end", { line: number; character: number }>;
}

/** Where a declaration starts. That may be at the star of a parameter, or at the quote of a named tuple's field. */
export interface Declaration extends Place {
  /** Where it ends, if that is on the same line. */
  readonly endColumn: number;
}

const internalError = -32603;

class LanguageServer {
  private readonly child = spawn(
    process.execPath,
    [createRequire(import.meta.url).resolve("pyright/langserver.index.js"), "--stdio"],
    { stdio: ["pipe", "pipe", "inherit"] },
  );
  private readonly closed = once(this.child, "close");
  private readonly waiting = new Map<number, (reply: Message) => void>();
  private unread = Buffer.alloc(0);
  private nextId = 0;

  /** `settings` is what the server is told when it asks, by section. */
  constructor(private readonly settings: Readonly<Record<string, object | undefined>>) {
    this.child.stdout.on("data", (chunk: Buffer) => this.receive(chunk));
    this.child.on("close", () => this.waiting.forEach((settle) => settle({ error: { message: "it has ended" } })));
  }

  async request(method: string, params: object): Promise<unknown> {
    const id = this.nextId++;
    const reply = new Promise<Message>((resolve) => this.waiting.set(id, resolve));
    this.send({ id, method, params });
    const { result, error } = await reply;
    this.waiting.delete(id);
    // It fails an assertion of its own on a few names, and goes on.
    if (error?.code === internalError && method === "textDocument/definition") {
      console.log(`pyright has no answer for ${JSON.stringify(params)}: ${error.message}`);
      return null;
    }
    if (error) throw new Error(`pyright's language server did not answer ${method}: ${error.message}`);
    return result;
  }

  notify(method: string, params: object): void {
    this.send({ method, params });
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.closed;
  }

  private send(message: object): void {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private receive(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    for (let header = this.unread.indexOf("\r\n\r\n"); header >= 0; header = this.unread.indexOf("\r\n\r\n")) {
      const end = header + 4 + Number(/Content-Length: (\d+)/.exec(this.unread.toString("ascii", 0, header))?.[1]);
      if (this.unread.length < end) return;
      const message = JSON.parse(this.unread.toString("utf8", header + 4, end)) as Message;
      this.unread = this.unread.subarray(end);
      const { id, method, params } = message;
      if (id === undefined) continue;
      if (method === undefined) this.waiting.get(id)?.(message);
      else this.send({ id, result: params?.items?.map(({ section = "" }) => this.settings[section] ?? null) ?? null });
    }
  }
}

/** For each place, every declaration that pyright offers. The places of one file should stand together. */
export async function definitionsByPyright(python: string, places: readonly Place[]): Promise<Declaration[][]> {
  const folder = makeTemporaryFolder();
  layFiles(folder, { "pyrightconfig.json": JSON.stringify({ typeshedPath: findTypeshed(), typeCheckingMode: "off" }) });
  const server = new LanguageServer({ python: { pythonPath: python } });
  try {
    await server.request("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      workspaceFolders: [{ name: "empty", uri: pathToFileURL(folder).href }],
      capabilities: { workspace: { configuration: true } },
    });
    server.notify("initialized", {});
    const answers: Declaration[][] = [];
    for (const [index, { path, line, column }] of places.entries()) {
      const textDocument = { uri: pathToFileURL(path).href };
      if (places[index - 1]?.path !== path)
        server.notify("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "python", version: 1, text: fs.readFileSync(path, "utf8") },
        });
      const position = { line: line - 1, character: column };
      const found = (await server.request("textDocument/definition", { textDocument, position })) as Location[] | null;
      answers.push(
        (found ?? []).map(({ uri, range: { start, end } }) => ({
          path: fileURLToPath(uri),
          line: start.line + 1,
          column: start.character,
          endColumn: end.line === start.line ? end.character : Infinity,
        })),
      );
      // The server would check every open file in full.
      if (places[index + 1]?.path !== path) server.notify("textDocument/didClose", { textDocument });
    }
    return answers;
  } finally {
    await server.stop();
    removeFolder(folder);
  }
}
