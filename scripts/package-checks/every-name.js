// Asks both entries about every module of the standard library, each name in it, and each class's own members.
import assert from "node:assert/strict";
import * as main from "stubshed";
import { docstrings } from "stubshed/docstrings";
import * as standalone from "stubshed/standalone";

const options = { version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false };
const theirs = new main.Resolver(options);
const ours = new standalone.Resolver({ ...options, docstrings });
const textOf = (resolver, answer) => JSON.stringify(answer ?? null).replaceAll(resolver.context.typeshed, "");

let count = 0;
function compare(name, ask) {
  const answer = ask(theirs);
  assert.equal(textOf(ours, ask(ours)), textOf(theirs, answer), name);
  count++;
  return answer;
}

function describeAll(name, own) {
  const description = compare(name, (resolver) => resolver.describe(name));
  if (description?.kind !== "class" || description.definedAs !== own) return;
  for (const member of description.members)
    if (member.definedAs === `${own}.${member.name}`) describeAll(`${name}.${member.name}`, member.definedAs);
}

const modules = compare("the modules", (resolver) => {
  const library = resolver === ours ? standalone : main;
  return [...library.getAllStubFiles(resolver.context)];
});
for (const [module] of modules) {
  compare(module, (resolver) => resolver.describeModule(module));
  for (const name of main.getStubNames(module, theirs.context).keys())
    describeAll(`${module}.${name}`, `${module}.${name}`);
}
const names = new Set(modules.flatMap(([module]) => [...main.getStubNames(module, theirs.context).keys()]));
for (const name of names) compare(`the exporters of ${name}`, (resolver) => resolver.findExporters(name));
assert.ok(count > 30_000);
console.log(`${count} answers`);
