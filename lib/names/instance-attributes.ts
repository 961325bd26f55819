// Finds instance attributes. In a `.py` file, `self.x = ...` in a method declares a member of the class.
import { StubSyntaxError } from "../errors.js";
import type { Assignment, Statement } from "../syntax/outline/index.js";
import { isFunction } from "../syntax/reading/shapes.js";
import { instanceAttributeBinding } from "./bindings.js";
import { ReachableCode, type SimpleItem } from "./reachability.js";
import type { Binding, Scope } from "./scope.js";

/** Adds the attributes that a class's methods assign through `self` to the class's scope. */
export function addInstanceAttributes(scope: Scope): void {
  const assignmentsByName = new Map<string, Binding[]>();
  for (const owner of scope.bindings.values()) {
    if (owner.kind !== "function") continue;
    for (const method of owner.statements) {
      if (method.mayAssignAttribute === false) continue;
      const assignments = new AttributeAssignments(scope).of(method);
      const self = assignments.length > 0 ? firstParameter(method) : undefined;
      const own = assignments.filter(({ target }) => target.slice(0, target.lastIndexOf(".")) === self);
      // The check for a static method comes last, because it has to resolve the method's decorators.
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
    // A binding in the class body wins. Next comes the first annotated assignment, and then the first assignment.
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
