// setuptools writes two tables into its finder: `MAPPING` for packages and modules, and `NAMESPACES`.
//
// In Node, this file is an entry point of dist/configuration.cjs, so it may export only functions.
import { type Hook, pathTable, type Redirections, invalidHook } from "./hook.js";

export function readSetuptoolsFinder(hook: Hook): Redirections {
  const tables = hook.files.layoutFile(hook.path).outline.flatMap((item) => {
    if (item.kind !== "assignment" || (item.target !== "MAPPING" && item.target !== "NAMESPACES")) return [];
    const statement = item.statement.ast;
    const table = statement.kind === "Assign" || statement.kind === "AnnAssign" ? statement.value : null;
    return table?.kind === "Dict" ? [table] : [];
  });
  if (tables.length === 0) throw invalidHook(hook.path, "has no MAPPING table.");
  // Both tables may name the same folder.
  const distinct = new Map(tables.flatMap((table) => pathTable(table, hook)).map((entry) => [entry.join("="), entry]));
  const mappings = [...distinct.values()].map(([module, target]) => ({ module, target }));
  return { mappings, sources: mappings.flatMap(({ target }) => [target, `${target}.py`, `${target}.pyi`]) };
}
