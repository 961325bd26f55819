// Finds the members that a class in a `.py` file gets outside the statements of its body: from `self.x = ...` in a
// method, from `Cls.x = ...`, and from the names in `__slots__` or `_fields_`.
import { StubSyntaxError } from "../errors.js";
import type { Assignment, Statement } from "../syntax/outline/index.js";
import { isFunction } from "../syntax/reading/shapes.js";
import { classAttributeBinding, instanceAttributeBinding } from "./bindings.js";
import { ReachableCode, type SimpleItem } from "./reachability.js";
import type { Binding, Scope } from "./scope.js";
import { slotsOf } from "./slots.js";

/** Adds those members to the class's scope. */
export function addInstanceAttributes(cls: Binding, scope: Scope): void {
  const assignmentsByName = new Map<string, Binding[]>();
  for (const binding of [...assignedAfterBody(cls, scope), ...assignedInMethods(cls, scope)])
    if (!assignmentsByName.get(binding.name)?.push(binding)) assignmentsByName.set(binding.name, [binding]);

  const bindings = (scope.bindings = new Map(scope.bindings));
  for (const [name, assignments] of assignmentsByName) {
    // A binding in the class body wins. Next comes the first annotated assignment, and then the first assignment.
    const member = bindings.get(name) ?? assignments.find(({ isDeclaration }) => isDeclaration) ?? assignments[0];
    bindings.set(name, member);
    if (member.kind === "variable")
      member.updates = [...(member.updates ?? []), ...assignments.filter((each) => each !== member)];
  }
  for (const slot of slotsOf(scope)) if (!bindings.has(slot.name)) bindings.set(slot.name, slot);
}

/** Assigning these changes how the class presents itself, and adds no member. */
const metadata = /^__(doc|name|qualname|module|bases|signature|annotations|abstractmethods)__$/;

const ownerOf = ({ target }: Assignment): string => target.slice(0, target.lastIndexOf("."));
const nameOf = ({ target }: Assignment): string => target.slice(target.lastIndexOf(".") + 1);
const setsOn = (path: string, assignment: Assignment): boolean =>
  ownerOf(assignment) === path && !metadata.test(nameOf(assignment));

/** Finds `Cls.x = ...` in the scope that defines the class. */
const assignedAfterBody = (cls: Binding, scope: Scope): Binding[] =>
  (cls.scope.classAssignments?.get(cls) ?? [])
    .filter((assignment) => setsOn(cls.name, assignment))
    .map((assignment) => classAttributeBinding(nameOf(assignment), scope, assignment.statement, cls.scope));

function assignedInMethods(cls: Binding, scope: Scope): Binding[] {
  const [onInstance, onClass]: Binding[][] = [[], []];
  for (const owner of scope.bindings.values()) {
    if (owner.kind !== "function") continue;
    for (const statement of owner.statements) {
      if (statement.mayAssignAttribute === false) continue;
      const assignments = new AttributeAssignments(scope).of(statement);
      const self = assignments.length > 0 ? firstParameter(statement) : undefined;
      const method = { owner, statement };
      for (const assignment of assignments) {
        if (ownerOf(assignment) === self) {
          // The check for a static method comes last, because it has to resolve the method's decorators.
          if (!scope.module.methods.isStaticMethod(owner))
            onInstance.push(instanceAttributeBinding(nameOf(assignment), method, assignment));
        } else if (setsOn(cls.qualname, assignment))
          onClass.push(classAttributeBinding(nameOf(assignment), scope, assignment.statement, scope.module, method));
      }
    }
  }
  return [...onInstance, ...onClass];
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
