// What the examples share: their options, and errors as a message rather than a stack trace.
import { parseArgs } from "node:util";
import { SearchContext, type SearchOptions, StubError } from "stubshed";
import type { RenderOptions } from "stubshed/reference";

const sharedHelp = `
  --python VERSION       such as 3.12; default: the environment's
  --platform NAME        linux, darwin or win32; default: this machine's
  --environment FOLDER   a virtual environment or an installation of Python; default: the one that is found
  --project FOLDER       read this project's code, environment and configuration
  --untyped              also read installed packages that have no py.typed
  --source               read an installed package's own files, and never the bundled stubs for it; implies --untyped`;

export interface CommandLine {
  readonly names: string[];
  readonly out: string | undefined;
  /** From `--source-url`, whose `{path}`, `{line}` and `{endLine}` it fills in. */
  readonly sourceUrl: RenderOptions["sourceUrl"];
  readonly exclude: string[];
  readonly github: boolean;
  readonly until: string | undefined;
  readonly platforms: string[] | undefined;
  readonly context: SearchContext;
}

export function fail(message: unknown, status = 1): never {
  console.error(message);
  process.exit(status);
}

/** `defaults.project` makes the project the default place to look. `takes` is how many names there must be. */
export function runExample(
  usage: string,
  main: (commandLine: CommandLine) => void,
  defaults: { project?: string; takes?: number } = {},
): void {
  const help = `Usage: ${usage}\n${sharedHelp}`;
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = {
    python: text,
    platform: text,
    environment: text,
    project: text,
    out: text,
    "source-url": text,
    exclude: { type: "string", multiple: true } as const,
    github: flag,
    until: text,
    platforms: text,
    untyped: flag,
    source: flag,
    help: flag,
  };
  try {
    const { values, positionals: names } = parseArgs({ allowPositionals: true, options });
    if (values.help) return console.log(help);
    if (names.length !== (defaults.takes ?? names.length)) fail(help, 2);
    const overrides: SearchOptions = {
      version: values.python,
      platform: values.platform,
      environment: values.environment,
      allowPyFiles: values.untyped ?? values.source,
      thirdPartyStubs: values.source ? false : undefined,
      onWarning: ({ message, path, line }) =>
        console.error(`warning: ${line && !message.includes(`${path}`) ? `${path}:${line}: ` : ""}${message}`),
    };
    const project = values.project ?? defaults.project;
    main({
      names,
      out: values.out,
      until: values.until,
      platforms: (values.platforms ?? values.platform)?.split(","),
      sourceUrl: ({ path, line, endLine }) =>
        values["source-url"]
          ?.replace("{path}", encodeURI(path))
          .replace("{line}", `${line}`)
          .replace("{endLine}", `${endLine}`),
      exclude: values.exclude ?? [],
      github: values.github ?? false,
      context: project ? SearchContext.fromProject(project, overrides) : new SearchContext(overrides),
    });
  } catch (error) {
    if (error instanceof StubError) fail(error.message, 2);
    if (error instanceof TypeError && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS"))
      fail(`${error.message}\n\n${help}`, 2);
    throw error;
  }
}
