// What an entry is to a reader: its group on a page, the words under its heading, and its role in Sphinx.
import { lastSegment } from "../../support/name-segments.js";
import { isDunderName } from "../model/classes.js";
import type { Entry } from "../model/reference.js";

/** Whether an entry is a class. A variable such as `P = namedtuple(...)` and the alias of a private class count. */
export const isClass = ({ description, members }: Entry): boolean =>
  description.kind !== "module" && (description.members !== undefined || members.length > 0);

/** Whether an entry is shown by its signatures. A variable is if it acts as a function, as `random.randint` does. */
export function isCallable(entry: Entry, owner: Entry | undefined): boolean {
  const { kind, signatures, aliasOf, traits } = entry.description;
  if (kind !== "variable") return kind === "function" || kind === "method";
  if (!signatures?.length || traits.includes("instance") || !/^[a-z_]/.test(lastSegment(entry.name))) return false;
  return owner?.description.kind === "module" || Boolean(aliasOf);
}

/** The role in a Sphinx inventory. `owner` is the module or class that the entry is a member of. */
export function roleOf(entry: Entry, owner: Entry | undefined): string {
  const { kind, traits } = entry.description;
  const isInClass = owner !== undefined && isClass(owner);
  if (kind === "module" || kind === "property") return `py:${kind}`;
  if (isClass(entry)) return traits.includes("exception") ? "py:exception" : "py:class";
  if (isCallable(entry, owner)) return isInClass ? "py:method" : "py:function";
  return isInClass ? "py:attribute" : "py:data";
}

const groupTitles = {
  "py:attribute": "Attributes",
  "py:property": "Properties",
  "py:function": "Functions",
  "py:method": "Methods",
  special: "Special methods",
  "py:class": "Classes",
  "py:exception": "Exceptions",
  type: "Types",
  "py:data": "Variables",
};

/** The members of a module or a class, in the groups and the order that a page shows them in. */
export function groupsOf(owner: Entry): { title: string; entries: Entry[] }[] {
  const keys = owner.members.map((entry) => {
    const role = roleOf(entry, owner);
    if (role === "py:method" && isDunderName(lastSegment(entry.name))) return "special";
    return role === "py:data" && entry.description.kind !== "variable" ? "type" : role;
  });
  const sortKey = ({ name }: Entry): string => `${name.toLowerCase()} ${name}`;
  return Object.entries(groupTitles).flatMap(([key, title]) => {
    const entries = owner.members.filter((_, index) => keys[index] === key);
    // The order of a class's members is its author's, and that of fields and enum members has a meaning.
    if (!isClass(owner)) entries.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
    return entries.length > 0 ? { title, entries } : [];
  });
}

/** The words that say what an entry is, such as `class`, `dataclass` and `frozen`. The first is its kind. */
export function labelsOf(entry: Entry, owner: Entry | undefined): string[] {
  const { kind, traits, isAbstract, isStatic, isClassMethod, isSettable } = entry.description;
  const role = roleOf(entry, owner).slice("py:".length);
  const method = isStatic ? "staticMethod" : isClassMethod ? "classMethod" : role;
  const flags = [isAbstract ? ["abstract"] : [], isSettable ? ["writable"] : []].flat();
  const others = traits.filter((trait) => !["exception", "instance", "enumMember"].includes(trait));
  return [role === "data" ? kind : method, ...flags, ...others].map((word) =>
    word.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
  );
}
