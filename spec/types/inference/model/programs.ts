// Generates small Python functions, each as its text together with a closure that runs it in the model.
import type { Random } from "../../../support/random.js";
import { allValues, annotations, booleans, hues, none, numbers, texts, type Value } from "./values.js";

/** One run of a function. */
export interface Machine {
  readonly variables: Map<string, Value>;
  /** Decides what `flip()` gives and whether `risk()` raises. */
  readonly random: Random;
  /** Called with the value of each statement that only reads a reference. */
  readonly observe: (probe: number, value: Value) => void;
  /** How many more rounds loops may take, before the run is abandoned. */
  fuel: number;
  result?: Value;
}

type Exit = "break" | "continue" | "return" | "raise" | "abandon" | undefined;

interface Test {
  readonly text: string;
  readonly run: (machine: Machine) => boolean;
}

interface Block {
  readonly lines: readonly string[];
  readonly run: (machine: Machine) => Exit;
}

export interface Program extends Block {
  /** The values that each reference may start with. */
  readonly domains: ReadonlyMap<string, readonly Value[]>;
}

const read = ({ variables }: Machine, reference: string): Value => variables.get(reference) ?? none;
const under = (header: string, { lines }: Block): string[] => [header, ...lines.map((line) => `  ${line}`)];
const exit = (text: string, kind: Exit): Block => ({ lines: [text], run: () => kind });

const classes = ["int", "bool", "str", "A", "B", "C", "Hue", "tuple"];

/** Python has `1 == True`, and type checkers ignore that when they narrow. So no number or bool is compared by `==`. */
const comparable = [none, ...texts, ...hues, numbers[2]];

export class Generator {
  private probes = 0;
  private readonly domains = new Map<string, readonly Value[]>();

  constructor(private readonly random: Random) {}

  /** `x` and `y` are declared parameters, `z` is a local with no declaration, and `box.item` is a member. */
  program(): Program {
    const { random, domains } = this;
    const parameters = ["x", "y"].map((name) => {
      const members = random.sample(Object.keys(annotations), 2 + random.below(3));
      domains.set(
        name,
        members.flatMap((member) => annotations[member]),
      );
      return `${name}: ${members.join(" | ")}`;
    });
    domains.set("box.item", [none, ...numbers, ...texts]);
    const body = this.sequence([this.assignment("z"), this.block(3, false), this.block(3, false), this.probe()]);
    return { lines: under(`def f(${parameters.join(", ")}, box: Box):`, body), run: body.run, domains };
  }

  private reference(): string {
    return this.random.pick(["x", "x", "x", "y", "z", "z", "box.item"]);
  }

  private test(depth = 2): Test {
    const { random } = this;
    const choice = random.below(depth > 0 ? 9 : 6);
    if (choice === 0) return { text: "flip()", run: (machine) => machine.random.below(2) === 0 };
    if (choice < 6) return this.simpleTest();
    const [left, right] = [this.test(depth - 1), this.test(depth - 1)];
    if (choice === 6) return { text: `not (${left.text})`, run: (machine) => !left.run(machine) };
    if (choice === 7)
      return { text: `(${left.text} and ${right.text})`, run: (machine) => left.run(machine) && right.run(machine) };
    return { text: `(${left.text} or ${right.text})`, run: (machine) => left.run(machine) || right.run(machine) };
  }

  private simpleTest(): Test {
    const { random } = this;
    const name = this.reference();
    const [first, second] = [random.pick(classes), random.pick(classes)];
    const [constant, other] = [random.pick(comparable), random.pick(comparable)];
    const singleton = random.pick([none, none, ...booleans, ...hues]);
    const isAmong = ({ key }: Value): boolean => key === constant.key || key === other.key;
    const [text, holds] = random.pick<[string, (value: Value) => boolean]>([
      [name, (value) => value.isTrue],
      [`${name} is ${singleton.text}`, (value) => value === singleton],
      [`${name} is not ${singleton.text}`, (value) => value !== singleton],
      [`${name} == ${constant.text}`, (value) => value.key === constant.key],
      [`${name} != ${constant.text}`, (value) => value.key !== constant.key],
      [`${name} in (${constant.text}, ${other.text})`, isAmong],
      [`${name} not in (${constant.text}, ${other.text})`, (value) => !isAmong(value)],
      [`isinstance(${name}, ${first})`, (value) => value.classes.includes(first)],
      [
        `isinstance(${name}, (${first}, ${second}))`,
        (value) => value.classes.some((each) => each === first || each === second),
      ],
      [`type(${name}) is ${first}`, (value) => value.classes[0] === first],
      [`is_text(${name})`, (value) => value.classes.includes("str")],
      [`(isinstance(${name}, tuple) and len(${name}) == 2)`, (value) => value.items?.length === 2],
    ]);
    return { text, run: (machine) => holds(read(machine, name)) };
  }

  private assignment(name: string): Block {
    const { random } = this;
    const constant = random.pick(this.domains.get(name) ?? allValues);
    const [source, test] = [random.pick(["x", "y", "box.item"]), this.test(1)];
    const forms: [string, (machine: Machine) => Value][] = [
      [constant.text, () => constant],
      [source, (machine) => read(machine, source)],
      [`${source} or ${constant.text}`, (machine) => (read(machine, source).isTrue ? read(machine, source) : constant)],
      [
        `${source} and ${constant.text}`,
        (machine) => (read(machine, source).isTrue ? constant : read(machine, source)),
      ],
      [
        `${source} if ${test.text} else ${constant.text}`,
        (machine) => (test.run(machine) ? read(machine, source) : constant),
      ],
    ];
    // A declared reference only gets a value that its declaration allows.
    const [text, evaluate] = this.domains.has(name) ? forms[0] : random.pick(forms);
    return { lines: [`${name} = ${text}`], run: (machine) => void machine.variables.set(name, evaluate(machine)) };
  }

  private probe(): Block {
    const [name, index] = [this.reference(), this.probes++];
    return { lines: [`${name} # ${index}`], run: (machine) => void machine.observe(index, read(machine, name)) };
  }

  private sequence(blocks: readonly Block[]): Block {
    const run = (machine: Machine): Exit => {
      for (const block of blocks) {
        const result = block.run(machine);
        if (result) return result;
      }
      return undefined;
    };
    return { lines: blocks.flatMap(({ lines }) => lines), run };
  }

  private block(depth: number, isInLoop: boolean): Block {
    const statements = Array.from({ length: 1 + this.random.below(2) }, () => this.statement(depth, isInLoop));
    const leaves = depth < 3 && this.random.below(4) === 0;
    return this.sequence([this.probe(), ...statements, leaves ? this.jump(isInLoop) : this.probe()]);
  }

  private jump(isInLoop: boolean): Block {
    const name = this.reference();
    const give = (machine: Machine): Exit => ((machine.result = read(machine, name)), "return");
    const loopExits = isInLoop ? [exit("break", "break"), exit("continue", "continue")] : [];
    return this.random.pick([
      { lines: [`return ${name}`], run: give },
      exit("raise ValueError", "raise"),
      ...loopExits,
    ]);
  }

  private statement(depth: number, isInLoop: boolean): Block {
    const inner = (loops = isInLoop): Block => this.block(depth - 1, loops);
    switch (this.random.below(depth > 0 ? 12 : 5)) {
      case 0:
        return { lines: ["risk()"], run: (machine) => (machine.random.below(3) === 0 ? "raise" : undefined) };
      case 1: {
        const test = this.test();
        return {
          lines: [`assert ${test.text} or flip()`],
          run: (machine) => (test.run(machine) || machine.random.below(4) > 0 ? undefined : "raise"),
        };
      }
      case 2:
      case 3:
      case 4:
        return this.assignment(this.reference());
      case 5:
        return this.loop(inner(true), inner());
      case 6:
        return this.attempt(inner(), inner(), this.random.below(2) === 0 ? inner() : undefined);
      case 7: {
        const body = inner();
        const run = (machine: Machine): Exit => {
          const result = body.run(machine);
          return result === "raise" ? undefined : result;
        };
        return { lines: under("with Quiet():", body), run };
      }
      case 8:
        return this.match([inner(), inner()]);
      default: {
        const [test, body, orelse] = [this.test(), inner(), this.random.below(2) === 0 ? inner() : undefined];
        return {
          lines: [...under(`if ${test.text}:`, body), ...(orelse ? under("else:", orelse) : [])],
          run: (machine) => (test.run(machine) ? body : orelse)?.run(machine),
        };
      }
    }
  }

  private loop(body: Block, orelse: Block): Block {
    const test = this.random.below(5) === 0 ? { text: "True", run: () => true } : this.test();
    const run = (machine: Machine): Exit => {
      while (test.run(machine)) {
        const result = machine.fuel-- > 0 ? body.run(machine) : "abandon";
        if (result === "break") return undefined;
        if (result && result !== "continue") return result;
      }
      return orelse.run(machine);
    };
    return { lines: [...under(`while ${test.text}:`, body), ...under("else:", orelse)], run };
  }

  private attempt(body: Block, handler: Block, final: Block | undefined): Block {
    const run = (machine: Machine): Exit => {
      const tried = body.run(machine);
      const result = tried === "raise" ? handler.run(machine) : tried;
      if (result === "abandon") return result;
      const pending = machine.result;
      const overriding = final?.run(machine);
      if (!overriding) machine.result = pending;
      return overriding ?? result;
    };
    const lines = [...under("try:", body), ...under("except Exception:", handler)];
    return { lines: final ? [...lines, ...under("finally:", final)] : lines, run };
  }

  private match(bodies: readonly Block[]): Block {
    const { random } = this;
    const name = this.reference();
    const cases = bodies.map((body) => {
      const [cls, constant] = [random.pick(classes), random.pick(comparable)];
      const [pattern, fits] = random.pick<[string, (value: Value) => boolean]>([
        [`${cls}()`, (value) => value.classes.includes(cls)],
        [constant.text, (value) => value.key === constant.key],
        [`${cls}() | ${constant.text}`, (value) => value.classes.includes(cls) || value.key === constant.key],
        ["[_, _]", (value) => value.items?.length === 2],
      ]);
      const guard = random.below(3) === 0 ? this.test(0) : undefined;
      return { body, fits, guard, lines: under(`case ${pattern}${guard ? ` if ${guard.text}` : ""}:`, body) };
    });
    const run = (machine: Machine): Exit =>
      cases.find(({ fits, guard }) => fits(read(machine, name)) && (guard?.run(machine) ?? true))?.body.run(machine);
    return { lines: under(`match ${name}:`, { lines: cases.flatMap(({ lines }) => lines), run }), run };
  }
}
