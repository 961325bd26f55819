// `npm run repl`: Node's REPL, with the whole API and a `resolver` in scope.
import repl from "node:repl";
import * as stubshed from "stubshed";

// Someone who explores wants to see every installed package, whether or not it has a py.typed.
const resolver = new stubshed.Resolver({
  allowPyFiles: true,
  onWarning: ({ message }) => console.warn(`warning: ${message}`),
});
console.log(resolver);
console.log('Try resolver.help("json.dumps"). Every export of stubshed is in scope too.');

const server = repl.start({ prompt: "stubshed> " });
const addApi = (scope: object): object => Object.assign(scope, stubshed, { stubshed, resolver });
addApi(server.context);
server.on("reset", addApi);
