import { expect, test } from "vitest";
import { assignFieldsInConstructors } from "../../scripts/build/class-fields.js";

const rewritten = (code: string): string => assignFieldsInConstructors(code).replace(/\s+/g, "");

test("a field that the constructor always assigns is written once, and any other starts as undefined", () => {
  expect(rewritten("class A { a; b; c; d = 1; constructor(x) { this.a = x, this.b = x; if (x) this.c = x; } }")).toBe(
    "classA{d=1;constructor(x){this.c=void0;this.a=x,this.b=x;if(x)this.c=x;}}",
  );
});

test.each([
  "class A extends B { a; constructor() { super(); } }",
  "class A { a; }",
  "class A { #a; static b; constructor() {} }",
])("%s is left alone", (code) => {
  expect(assignFieldsInConstructors(code)).toBe(code);
});
