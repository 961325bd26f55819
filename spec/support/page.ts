import vm from "node:vm";

/** Runs a script with none of Node's globals, where code cannot be made from text. Gives what it leaves in `exported`. */
export function runInPage<T>(script: string, globals: object = {}): T {
  const page = vm.createContext({ TextDecoder, TextEncoder, atob, ...globals }, { codeGeneration: { strings: false } });
  return vm.runInContext(`${script}\n;exported`, page) as T;
}
