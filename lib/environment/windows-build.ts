// Which build of Python a Windows prefix holds. Its layout does not say, and yet each build has its own user site.
import type { Host } from "./host.js";

/** The suffixes of `sys.winver`, by the machine number in an executable's header. */
const suffixes = new Map([
  [0x8664, ""],
  [0x14c, "-32"],
  [0xaa64, "-arm64"],
  [0x1c4, "-arm32"],
]);

/** Such as `-32`. The executable knows best; without one, the names that installers give their folders. */
export function architectureSuffix(host: Host, prefix: string): string {
  const stated = suffixes.get(machineOf(host, prefix) ?? 0);
  if (stated !== undefined) return stated;
  const name = host.files.paths.basename(prefix);
  if (/-(arm64|aarch64)\b/i.test(name)) return "-arm64";
  return /-(32|win32|x86|i686)\b/i.test(name) || /Program Files \(x86\)/i.test(prefix) ? "-32" : "";
}

function machineOf({ files }: Host, prefix: string): number | undefined {
  const name = files.names(prefix).find((entry) => /^python[\d.]*t?\.exe$/i.test(entry));
  if (name === undefined) return undefined;
  let bytes: Uint8Array | string;
  try {
    bytes = files.fileSystem.readFile(files.child(prefix, name));
  } catch {
    // The Microsoft Store's executables cannot be opened.
    return undefined;
  }
  if (typeof bytes === "string" || bytes.length < 0x40) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = view.getUint32(0x3c, true);
  const isPortableExecutable = header + 6 <= bytes.length && view.getUint32(header, true) === 0x4550;
  return isPortableExecutable ? view.getUint16(header + 4, true) : undefined;
}

/** python.org's installer puts both builds in one prefix, where the ordinary one is the default. */
export function holdsOnlyFreeThreaded({ files }: Host, prefix: string): boolean {
  const libraries = files.names(prefix).filter((name) => /^python\d{2,}t?\.dll$/i.test(name));
  return libraries.length > 0 && libraries.every((name) => /t\.dll$/i.test(name));
}
