import type { Resolver } from "stubshed";

/** Whether a dotted name is a package itself, or something in it. */
export const isIn = (name: string, dotted: string): boolean => dotted === name || dotted.startsWith(`${name}.`);

/** By convention, private modules, tests and build scripts are not API. A package's `testing` module is. */
export const isPublicModule = (module: string): boolean =>
  !/(^|\.)(_(?!_future__)\w*|tests?(_\w+|utils)?|\w+_tests?|conftest|setup)$/.test(module);

/** A module, whatever its name, and its public submodules at any depth. */
export const publicModulesOf = (module: string, resolver: Resolver): string[] => [
  module,
  ...resolver
    .getSubmodules(module)
    .filter(isPublicModule)
    .flatMap((submodule) => publicModulesOf(submodule, resolver)),
];
