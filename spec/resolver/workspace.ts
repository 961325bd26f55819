import { type MemoryFileSystem, Resolver, type StubWarning } from "stubshed";
import { expect } from "vitest";
import { contextWith, type Files, memoryWith, warningLog } from "../support/contexts.js";
import { answerTo, type Question } from "./random-modules.js";

/** The new text of each file. `undefined` deletes it. */
export type Changes = Readonly<Record<string, string | undefined>>;

/** A kept resolver, whose files change. */
export class Workspace {
  readonly resolver: Resolver;
  private readonly fileSystem: MemoryFileSystem;
  private readonly log = warningLog();

  constructor(
    contents: Files,
    private readonly tolerant = false,
  ) {
    this.fileSystem = memoryWith({ "src/.keep": "", "site/.keep": "", ...contents });
    this.resolver = this.newResolver(this.log.onWarning);
  }

  change(changes: Changes): void {
    this.log.warnings.length = 0;
    for (const [file, text] of Object.entries(changes)) {
      if (text === undefined) this.fileSystem.deleteFile(`/${file}`);
      else this.fileSystem.writeFile(`/${file}`, text);
      this.resolver.context.invalidate(file);
    }
  }

  /** Gives the answers, and the warnings since the last change. */
  expectAsNew(questions: readonly Question[]): { answers: unknown[]; warnings: string[] } {
    const log = warningLog();
    const [kept, fresh] = [
      { resolver: this.resolver, ...this.log },
      { resolver: this.newResolver(log.onWarning), ...log },
    ].map(({ resolver, warnings }) => ({
      answers: questions.map((question) => answerTo(question, resolver)),
      warnings: [...new Set(warnings.map(({ path, line, message }) => `${path}:${line}: ${message}`))].sort(),
    }));
    expect(kept).toEqual(fresh);
    return kept;
  }

  private newResolver(onWarning: (warning: StubWarning) => void): Resolver {
    const { fileSystem, tolerant } = this;
    return new Resolver(
      contextWith({}, { fileSystem, sourceRoots: ["src"], stubPath: ["typings"], tolerant, onWarning }),
    );
  }
}
