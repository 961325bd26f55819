// In a `.py`, `self.x = ...` in a method adds a member that the class body lacks.
import { StubSyntaxError } from "../errors.js";
import type { Assignment, Statement } from "../syntax/outline/index.js";
import { isFunction } from "../syntax/reading/shapes.js";
import { instanceAttributeBinding } from "./bindings.js";
import { ReachableCode, type SimpleItem } from "./reachability.js";
import type { Binding, Scope } from "./scope.js";

export function addInstanceAttributes(scope: Scope): void {
  const assignmentsByName = new Map<string, Binding[]>();
  for (const owner of scope.bindings.values()) {
    if (owner.kind !== "function") continue;
    for (const method of owner.statements) {
      if (method.mayAssignAttribute === false) continue;
      const assignments = new AttributeAssignments(scope).of(method);
      const self = assignments.length > 0 ? firstParameter(method) : undefined;
      const own = assignments.filter(({ target }) => target.slice(0, target.lastIndexOf(".")) === self);
      // This is asked last, because it resolves the method's decorators.
      if (own.length === 0 || scope.module.methods.isStaticMethod(owner)) continue;
      for (const assignment of own) {
        const name = assignment.target.slice(assignment.target.lastIndexOf(".") + 1);
        const binding = instanceAttributeBinding(name, { owner, statement: method }, assignment);
        if (!assignmentsByName.get(name)?.push(binding)) assignmentsByName.set(name, [binding]);
      }
    }
  }

  const bindings = (scope.bindings = new Map(scope.bindings));
  for (const [name, assignments] of assignmentsByName) {
    // The first assignment defines it, unless a later one has an annotation.
    const member = bindings.get(name) ?? assignments.find(({ isDeclaration }) => isDeclaration) ?? assignments[0];
    bindings.set(name, member);
    if (member.kind === "variable")
      member.updates = [...(member.updates ?? []), ...assignments.filter((each) => each !== member)];
  }
}

function firstParameter(method: Statement): string | undefined {
  try {
    const { head } = method;
    return isFunction(head) ? (head.args.posonlyargs.at(0) ?? head.args.args.at(0))?.arg : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

class AttributeAssignments extends ReachableCode {
  private readonly found: Assignment[] = [];

  of(method: Statement): Assignment[] {
    this.run(method.body);
    return this.found;
  }

  protected visit(item: SimpleItem): void {
    if (item.kind === "assignment" && item.target.includes(".")) this.found.push(item);
  }
}
