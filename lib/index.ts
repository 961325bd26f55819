/**
 * Finds, parses, resolves and describes Python type stubs, and works out types from them, with typeshed bundled and no Python needed.
 *
 * @packageDocumentation
 */

import type * as ast from "./syntax/ast/index.js";

export { ConfigError, InvalidStubError, LimitError, StubError, StubSyntaxError } from "./errors.js";
export type { StubErrorCode, StubWarning, StubWarningCode } from "./errors.js";

export type { ast };
export { getDocstring } from "./syntax/reading/docstring.js";
export { parseStub } from "./syntax/parse.js";
export { unparse } from "./syntax/analysis.js";
export { walk } from "./syntax/reading/walk.js";

export { findTypeshed } from "./host/bundled-typeshed.js";
export { diskFileSystem } from "./host/disk.js";
export type { EntryKind, FileSystem } from "./host/file-system.js";
export { MemoryFileSystem, type MemoryFileSystemOptions } from "./host/memory-file-system.js";

export type { SearchOptions, StandardDocstrings } from "./environment/options.js";
export type { PythonVersion } from "./environment/python-version.js";
export { type Context, SearchContext } from "./environment/search-context.js";

export type { Attempt, Explanation } from "./finder/explain.js";
export { getFileText } from "./finder/file-text.js";
export { findModule, getAllStubFiles, getSourceFile, getStubAst, getStubFile, parseStubFile } from "./finder/index.js";
export type { Distribution, ModuleLocation, ModuleOrigin } from "./finder/location.js";

export { type AstNamesOptions, evaluateCondition, getAstNames, getStubNames } from "./api/names.js";
export type { ImportedName, NameDict, NameInfo, NameKind, OverloadedName } from "./names/name-info.js";

export { Resolver } from "./api/resolver.js";
export type { Resolved, ResolvedDefinition, ResolvedModule } from "./resolver/resolved.js";
export type { StubModule } from "./resolver/stub-module.js";

export {
  collectStubs,
  diffApi,
  explainModule,
  findBreakingChanges,
  getAvailability,
  getImports,
  getModuleName,
  parseDocstring,
} from "./api/analysis.js";

export type {
  ApiChange,
  Availability,
  AvailabilityOptions,
  BreakingChange,
  BreakingChangeOptions,
  DiffOptions,
} from "./changes/index.js";
export type {
  DescribeOptions,
  Description,
  DescriptionKind,
  Link,
  MemberSummary,
  Parameter,
  Signature,
  SourceLocation,
  TypeParameter,
  TypeText,
  TypeVariable,
} from "./describe/description.js";
export type { DocSection, Docstring } from "./docstrings/docstring.js";

export type { TypeOptions } from "./api/type-questions.js";
export type { CallMatch, Type } from "./describe/types/shapes.js";

export type { CallAtPlace } from "./api/place-questions.js";
export type { Completion } from "./editor/completions.js";
export type { NameExplanation } from "./imports/explain-name.js";
export type { Import } from "./imports/get-imports.js";
export type { Usage } from "./editor/usages.js";
export type { Place } from "./editor/place.js";
