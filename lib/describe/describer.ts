import { Binding } from "../names/scope.js";
import { oneLine, printable, withLines } from "../printing.js";
import { oncePer, remember } from "../remember.js";
import { definedAs, type Found, type Target } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import { membersOf, orSubmodule } from "../resolver/members.js";
import { siteOf } from "../resolver/sites.js";
import { layOutHeader } from "../syntax/unparse/statements.js";
import { deprecationOf } from "./decorators.js";
import type { Description, DescriptionKind, Details, MemberSummary } from "./description.js";
import { docstringOf } from "./docstrings.js";
import { functionDetails, functionKind } from "./functions.js";
import { Linker, mentionsIncomplete } from "./links.js";
import { describeTypeParameter } from "./type-variables.js";
import { variableDetails, variableKind } from "./variables.js";

type BindingKind = Exclude<DescriptionKind, "module">;

export class Describer {
  private readonly kinds = new Map<Binding, BindingKind>();

  constructor(readonly lookup: Lookup) {}

  describe(name: string, found: Found): Description {
    const { target } = found;
    const members = membersOf(this.lookup, target)?.map(({ name, found, inheritedFrom }): MemberSummary => {
      const submodule =
        target instanceof Binding ? undefined : orSubmodule(this.lookup, `${target.module}.${name}`, found);
      const member = (submodule ?? found).target;
      return {
        name,
        kind: this.kindOf(member),
        definedAs: definedAs(member),
        isInherited: inheritedFrom !== undefined,
      };
    });
    const description: Description = {
      kind: this.kindOf(target),
      name,
      definedAs: definedAs(target),
      module: target instanceof Binding ? target.scope.module.name : target.module,
      location: this.locationOf(target),
      docstring: docstringOf(this.lookup, name, found),
      ...this.detailsOf(target),
      ...(members && { members }),
    };
    return printable(description, print);
  }

  kindOf(target: Target): DescriptionKind {
    return target instanceof Binding ? this.kindOfBinding(target) : "module";
  }

  private kindOfBinding(target: Binding): BindingKind {
    if (target.kind === "class") return "class";
    const { lookup } = this;
    return remember(this.kinds, target, () => {
      const kind = lookup.unlessBroken(() =>
        target.kind === "function" ? functionKind(lookup, target) : variableKind(lookup, target),
      );
      return kind ?? (target.kind === "function" ? "method" : "variable");
    });
  }

  detailsOf(target: Target): Details {
    const { lookup } = this;
    if (!(target instanceof Binding)) {
      return {
        deprecated: null,
        isIncomplete: this.isCatchAll(lookup.modules.get(target.module)?.bindings.get("__getattr__")),
      };
    }
    const kind = this.kindOfBinding(target);
    if (kind === "function" || kind === "method" || kind === "property") return functionDetails(lookup, target, kind);
    return kind === "class" ? this.classDetails(target) : variableDetails(lookup, target, kind);
  }

  private classDetails(cls: Binding): Details {
    const node = cls.statement.head;
    if (node.kind !== "ClassDef") return { deprecated: null, isIncomplete: false };
    const linker = new Linker(this.lookup, siteOf(cls));
    const bases = node.bases.map((base) => linker.type(base));
    const metaclass = linker.optionalType(node.keywords.find(({ arg }) => arg === "metaclass")?.value);
    const typeParameters = node.typeParams.map((parameter) => describeTypeParameter(linker, parameter));
    return {
      deprecated: deprecationOf(this.lookup, siteOf(cls), node.decoratorList),
      isIncomplete: bases.some(mentionsIncomplete) || this.isCatchAll(cls.members?.bindings.get("__getattr__")),
      declaration: linker.text(layOutHeader(node)),
      bases,
      metaclass,
      typeParameters,
      decorators: node.decoratorList.map((decorator) => linker.value(decorator)),
    };
  }

  private isCatchAll(binding: Binding | undefined): boolean {
    const { lookup } = this;
    const isCatchAll = lookup.unlessBroken(() => {
      const getattr = binding && lookup.follow(binding)?.target;
      return getattr instanceof Binding && !lookup.types.namesAcceptedBy(getattr);
    });
    return isCatchAll ?? false;
  }

  private locationOf(target: Target): Description["location"] {
    if (target instanceof Binding) {
      const { scope, statements } = target;
      return {
        path: scope.module.path ?? "",
        line: statements[0].line,
        endLine: statements[statements.length - 1].endLine,
      };
    }
    const { path } = target;
    const files = this.lookup.modules.finder.find(target.module)?.files;
    return files && path !== undefined ? { path, line: 1, endLine: files.pythonFile(path).lineCount } : null;
  }
}

export const describerOf = oncePer((lookup: Lookup) => new Describer(lookup));

/** The Python that declares something: one line, or one for each overload. */
export const declarationLines = ({ signatures, declaration }: Details): string[] =>
  (signatures ?? (declaration ? [declaration] : [])).map(({ text }) => text);

function print(this: Description): string {
  const { kind, name, definedAs, members, deprecated, docstring, location } = this;
  const heading = `${kind} ${name}${definedAs === name ? "" : `, defined as ${definedAs}`}`;
  const notes = [
    deprecated !== null && `deprecated: ${oneLine(deprecated)}`,
    docstring && `"${oneLine(docstring)}"`,
    members && `members: ${members.length}`,
    location && `${location.path}:${location.line}`,
  ];
  return [withLines(heading, declarationLines(this), (line) => oneLine(line)), ...notes.filter(Boolean)].join("\n  ");
}
