// Detects which build of Python a Windows prefix holds. Each build has its own user site, but the prefix's subfolders
// look the same for all builds.
import type { Host } from "./host.js";

/** The suffixes of `sys.winver`, by the machine number in an executable's header. */
const suffixes = new Map([
  [0x8664, ""],
  [0x14c, "-32"],
  [0xaa64, "-arm64"],
  [0x1c4, "-arm32"],
]);

/**
 * The architecture's suffix in `sys.winver`, such as `-32`. It is read from the executable's header, or else guessed
 * from the names that installers give their folders.
 */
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

/**
 * Whether a prefix has only a free-threaded build. python.org's installer can put both builds in one prefix, and the
 * ordinary build is then the default.
 */
export function holdsOnlyFreeThreaded({ files }: Host, prefix: string): boolean {
  const libraries = files.names(prefix).filter((name) => /^python\d{2,}t?\.dll$/i.test(name));
  return libraries.length > 0 && libraries.every((name) => /t\.dll$/i.test(name));
}
