// The entry point of the zip reader. directory.ts lists an archive's members, member.ts inflates one, and this file
// arranges them in folders. The format is that of PKWARE's APPNOTE.TXT, read as Python's `zipfile` reads it.
//
// In Node, this folder is in dist/archives.cjs, which is loaded at the first call of `openArchive`. Other code must
// reach it through this file, which may export only functions. See scripts/build/node-bundle.ts.
import type { StubWarning } from "../../errors.js";
import { once } from "../../support/memoize.js";
import { type EntryKind, type FileSystem, type Listing, wheelLibraryFolder } from "../file-system.js";
import { archiveBytes } from "./bytes.js";
import { type Member, readDirectory } from "./directory.js";
import { readMember, whyUnsupported } from "./member.js";

/** An open archive. A member's name has `/` between its segments, and the root's name is empty. */
export interface Archive {
  kindOf(name: string): "file" | "directory" | undefined;
  readDirectory(name: string): Listing | undefined;
  /** `path` is the member's whole path, for error messages. */
  readFile(name: string, path: string): Uint8Array;
}

/** Reads an archive's directory. Throws an error that says why, if the archive is damaged. */
export function openArchive(fileSystem: FileSystem, archivePath: string): Archive {
  const bytes = archiveBytes(fileSystem, archivePath);
  const isWheel = /\.whl$/i.test(archivePath);
  const root = new ArchiveFolder();
  const unsupported: Member[] = [];
  for (const member of readDirectory(bytes)) {
    const name = safeName(member.name);
    if (name === undefined) continue;
    if (whyUnsupported(member) && /\.pyi?$/.test(name)) unsupported.push(member);
    else {
      root.add(name, member);
      if (isWheel && wheelLibraryFolder.test(name)) root.add(name.replace(wheelLibraryFolder, ""), member);
    }
  }
  const warning = unsupported.length > 0 ? unsupportedWarning(archivePath, unsupported) : undefined;

  return {
    kindOf(name) {
      const entry = root.find(name);
      return entry && kindOf(entry);
    },
    readDirectory(name) {
      const folder = root.find(name);
      if (!(folder instanceof ArchiveFolder)) return undefined;
      const listing = new Map<string, EntryKind>();
      for (const [child, entry] of folder.entries()) listing.set(child, kindOf(entry));
      return Object.assign(listing, { warning });
    },
    readFile(name, path) {
      const entry = root.find(name);
      if (!entry || entry instanceof ArchiveFolder) throw new Error("there is no such file");
      return readMember(bytes, entry, path);
    },
  };
}

/** The longest path that Linux allows. It also bounds how deeply folders can nest. */
const maxNameLength = 4096;

/** Normalises a member's name. `undefined` if it leads out of the archive, or if no file could have it. */
function safeName(written: string): string | undefined {
  const name = written.replaceAll("\\", "/");
  if (name.length > maxNameLength || /^\/|^[a-z]:|(?:^|\/)\.\.(?:\/|$)|\0/i.test(name)) return undefined;
  // This drops the empty and `.` segments of `./a//b.py`.
  return name.replace(/(?<=^|\/)\.?(?:\/|$)/g, "");
}

function unsupportedWarning(path: string, members: readonly Member[]): StubWarning {
  const [first] = members;
  const others = members.length > 1 ? ` In all, ${members.length} of its Python files are left out.` : "";
  const message = `${JSON.stringify(first.name)} in ${path} is left out: ${whyUnsupported(first)}.${others}`;
  return { code: "unreadable-file", message, path };
}

type Entry = Member | ArchiveFolder;

const kindOf = (entry: Entry): "file" | "directory" => (entry instanceof ArchiveFolder ? "directory" : "file");

/** A folder in an archive. Its members are sorted into subfolders on first use, since a query visits few folders. */
class ArchiveFolder {
  private readonly members: [name: string, member: Member][] = [];

  /** Many archives have no members for their folders, so the names of the files imply them. */
  readonly entries = once((): ReadonlyMap<string, Entry> => {
    const entries = new Map<string, Entry>();
    for (const [name, member] of this.members.splice(0)) {
      const slash = name.indexOf("/");
      const first = slash < 0 ? name : name.slice(0, slash);
      const known = entries.get(first);
      if (slash >= 0) {
        const folder = known instanceof ArchiveFolder ? known : new ArchiveFolder();
        entries.set(first, folder);
        folder.add(name.slice(slash + 1), member);
      } else if (!(known instanceof ArchiveFolder)) {
        // As in Python, the last of several members with one name counts.
        entries.set(first, member);
      }
    }
    return entries;
  });

  /** Adds a member under a name that is relative to this folder. An empty name stands for the folder itself. */
  add(name: string, member: Member): void {
    if (name !== "") this.members.push([name, member]);
  }

  find(name: string): Entry | undefined {
    return (name === "" ? [] : name.split("/")).reduce<Entry | undefined>(
      (entry, segment) => (entry instanceof ArchiveFolder ? entry.entries().get(segment) : undefined),
      this,
    );
  }
}
