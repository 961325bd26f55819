// Writes expressions as text in which each name links to its definition.
import { Binding } from "../names/scope.js";
import { definedAs, type Target } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import { asAnnotationContext, type LookupContext } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { parseExpression } from "../syntax/parse.js";
import { dottedSegments, operandsOf, stringValue, typeArguments } from "../syntax/reading/shapes.js";
import { spellingOf } from "../syntax/ast/spellings.js";
import { write } from "../syntax/unparse/index.js";
import type { Layout } from "../syntax/unparse/layout.js";
import { literalText } from "../syntax/unparse/repr.js";
import type { Link, TypeText } from "./description.js";

/** The linked text of each expression. The offsets of its links count from the start of that expression. */
type Linked = Map<ast.Expr, TypeText>;

/**
 * Turns the expressions of one scope into {@link TypeText}. It remembers their links, so that {@link text} can then
 * write a larger node that contains them, such as a class header.
 */
export class Linker {
  private cachedLinked: Linked | undefined;

  constructor(
    private readonly lookup: Lookup,
    private readonly context: LookupContext,
  ) {}

  private get linked(): Linked {
    return (this.cachedLinked ??= new Map());
  }

  /** Like {@link type}, for a standalone annotation. Most annotations are a single name, and need no layout. */
  static type(lookup: Lookup, context: LookupContext, node: ast.Expr): TypeText {
    const linker = new Linker(lookup, context);
    return node.kind === "Name" ? linker.linkName([node.id], true) : linker.type(node);
  }

  /** Links an annotation. A string in it is a forward reference, whose names are linked too. */
  type(node: ast.Expr): TypeText {
    this.collect(node, true, this.linked);
    return this.text(node);
  }

  optionalType(node: ast.Expr | null | undefined): TypeText | null {
    return node ? this.type(node) : null;
  }

  /** Links an expression that is not an annotation. A string in it is left alone. */
  value(node: ast.Expr): TypeText {
    this.collect(node, false, this.linked);
    return this.text(node);
  }

  /** Writes a layout, with links in every expression that was passed to {@link type} or {@link value} earlier. */
  text(layout: Layout): TypeText {
    const links: Link[] = [];
    const text = write(layout, (node, offset) => {
      const part = this.cachedLinked?.get(node);
      part?.links.forEach(({ from, to, target }) => links.push({ from: offset + from, to: offset + to, target }));
      return part?.text ?? spellingOf(node);
    });
    return { text, links };
  }

  private collect(root: ast.Expr, rootIsType: boolean, linked: Linked): void {
    const pending = [{ node: root, isType: rootIsType }];
    for (let index = 0; index < pending.length; index++) {
      const { node, isType } = pending[index];
      const add = (parts: readonly ast.Expr[], areTypes = isType): void =>
        parts.forEach((part) => pending.push({ node: part, isType: areTypes }));
      const segments = dottedSegments(node);
      const quoted = isType ? stringValue(node) : undefined;
      if (segments) linked.set(node, this.linkName(segments, isType));
      else if (quoted !== undefined) linked.set(node, this.linkQuoted(quoted));
      else if (node.kind === "BinOp") add(operandsOf(node, node.op));
      else if (node.kind === "Tuple" || node.kind === "List") add(node.elts);
      else if (node.kind === "Starred" || node.kind === "Attribute") add([node.value]);
      else if (node.kind === "Call") add([node.func, ...node.args, ...node.keywords.map(({ value }) => value)], false);
      else if (node.kind === "Subscript") {
        const form = isType ? this.lookup.specialFormOrSpelling(this.context, node.value) : undefined;
        const typeCount = form === "Literal" ? 0 : form === "Annotated" ? 1 : Infinity;
        add([node.value, ...typeArguments(node).slice(0, typeCount)]);
        add(typeArguments(node).slice(typeCount), false);
      }
    }
  }

  /** Links the longest prefix of a dotted name that resolves, such as the `P` of `P.args`. */
  private linkName(segments: readonly string[], isType: boolean): TypeText {
    const text = segments.join(".");
    for (let end = Math.min(segments.length, 20); end > 0; end--) {
      const prefix = segments.slice(0, end);
      const found = this.lookup.tolerateBrokenFile(() =>
        this.lookup.resolveName(isType ? asAnnotationContext(this.context) : this.context, prefix),
      );
      if (found && !found.isDynamic && this.hasDottedName(found.target))
        return { text, links: [{ from: 0, to: prefix.join(".").length, target: definedAs(found.target) }] };
    }
    return { text, links: [] };
  }

  /**
   * Whether a dotted name leads to the target. A link to a definition that is later deleted or rebound would lead
   * nowhere, or to the wrong definition.
   */
  private hasDottedName(target: Target): boolean {
    if (!(target instanceof Binding)) return true;
    const { scope, name, typeParameter } = target;
    if (scope.outer) return false;
    const current = typeParameter || target.callForm ? target : scope.bindings.get(name);
    const isCurrent =
      current === target || (current?.imported !== undefined && this.lookup.follow(current)?.target === target);
    return isCurrent && (!scope.owner || this.hasDottedName(scope.owner));
  }

  private linkQuoted(value: string): TypeText {
    const text = literalText({ literal: "str", value });
    const inner = value.includes("\r") ? undefined : parseExpression(value);
    const linked: Linked = new Map();
    if (inner) this.collect(inner, true, linked);

    // The offset of each character of the value in the quoted text, which may contain escapes.
    const offsets = [1];
    for (const character of value) {
      const width = character === text[0] ? 2 : literalText({ literal: "str", value: character }).length - 2;
      const start = offsets[offsets.length - 1];
      offsets.push(...(character.length === 2 ? [start] : []), start + width);
    }
    // The expression was parsed inside parentheses, so the columns of its first line are off by one.
    const lineStarts = [-1, ...[...value.matchAll(/\n/g)].map(({ index }) => index + 1)];
    const links = [...linked].flatMap(([node, part]) => {
      const start = lineStarts[node.lineno - 1] + node.colOffset;
      const end = lineStarts[node.endLineno - 1] + node.endColOffset;
      const isAsWritten = end - start === part.text.length;
      const spans =
        isAsWritten || node.kind === "Constant" ? part.links : part.links.map((link) => ({ ...link, to: end - start }));
      return spans.map(({ from, to, target }) => ({
        from: offsets[start + from],
        to: offsets[Math.min(start + to, end)],
        target,
      }));
    });
    return { text, links: links.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from) };
  }
}

/** Whether a text uses typeshed's marker for a type that nobody has filled in yet. */
export const mentionsIncomplete = (type: TypeText | null | undefined): boolean =>
  type?.links.some(({ target }) => target === "_typeshed.Incomplete") ?? false;
