// Asks pyright's language server, over stdio, where names are defined and what types expressions have.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type ast, findTypeshed, type Place } from "stubshed";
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

  /** `settings` holds the replies to `workspace/configuration`, by section. */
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
    // On a few names the server fails an internal assertion, but it still answers later requests.
    if (error?.code === internalError && method.startsWith("textDocument/")) {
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

/** Questions about files on disk. Only one file is open at a time, since the server checks every open file in full. */
export class Pyright {
  private open?: { readonly uri: string; readonly text: string };

  constructor(private readonly server: LanguageServer) {}

  /** Every declaration that go to definition offers. */
  async declarationsAt(place: Place): Promise<Declaration[]> {
    const found = (await this.ask("textDocument/definition", place)) as Location[] | null;
    return (found ?? []).map(({ uri, range: { start, end } }) => ({
      path: fileURLToPath(uri),
      line: start.line + 1,
      column: start.character,
      endColumn: end.line === start.line ? end.character : Infinity,
    }));
  }

  /** The type that a hover shows for the variable or parameter at a place. `text` replaces the file's text. */
  async variableTypeAt(place: Place, text?: string): Promise<string | undefined> {
    const heading = await this.hoverAt(place, text);
    return /^\((?:variable|parameter|constant|property|type)\) \w+(?::| =) (.*)$/s.exec(heading)?.[1];
  }

  /** The first paragraph of a hover, such as `(variable) size: int`. */
  async hoverAt(place: Place, text?: string): Promise<string> {
    const hover = (await this.ask("textDocument/hover", place, text)) as { contents: { value: string } } | null;
    return hover?.contents.value.split("\n\n")[0] ?? "";
  }

  /** The type of an expression where it stands, after narrowing. A hover needs a name, so `x` becomes `(_probe := x)`. */
  async typeOf(path: string, node: ast.Expr): Promise<string | undefined> {
    const lines = fs.readFileSync(path, "utf8").split("\n");
    const insert = (line: number, column: number, text: string): void => {
      lines[line - 1] = lines[line - 1].slice(0, column) + text + lines[line - 1].slice(column);
    };
    insert(node.endLineno, node.endColOffset, "))");
    insert(node.lineno, node.colOffset, "(_probe := (");
    return this.variableTypeAt({ path, line: node.lineno, column: node.colOffset + 1 }, lines.join("\n"));
  }

  private ask(method: string, { path, line, column }: Place, text = fs.readFileSync(path, "utf8")): Promise<unknown> {
    const { server, open } = this;
    const uri = pathToFileURL(path).href;
    if (open?.uri !== uri || open.text !== text) {
      if (open) server.notify("textDocument/didClose", { textDocument: { uri: open.uri } });
      server.notify("textDocument/didOpen", { textDocument: { uri, languageId: "python", version: 1, text } });
      this.open = { uri, text };
    }
    return server.request(method, { textDocument: { uri }, position: { line: line - 1, character: column } });
  }
}

/**
 * Runs a language server, with the packages of that interpreter, until `use` has finished. With checking off, a hover
 * writes `Unknown` as `Any`.
 */
export async function withPyright<T>(
  python: string,
  use: (pyright: Pyright) => Promise<T>,
  typeCheckingMode: "off" | "basic" = "off",
): Promise<T> {
  const folder = makeTemporaryFolder();
  layFiles(folder, { "pyrightconfig.json": JSON.stringify({ typeshedPath: findTypeshed(), typeCheckingMode }) });
  const server = new LanguageServer({ python: { pythonPath: python } });
  try {
    await server.request("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(folder).href,
      workspaceFolders: [{ name: "empty", uri: pathToFileURL(folder).href }],
      capabilities: { workspace: { configuration: true } },
    });
    server.notify("initialized", {});
    return await use(new Pyright(server));
  } finally {
    await server.stop();
    removeFolder(folder);
  }
}
