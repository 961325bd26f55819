// Finds the distribution that a file belongs to, from `*.dist-info`, `*.egg-info` or typeshed's metadata.
import { groupBy } from "../support/group-by.js";
import type { FileCache } from "../host/file-cache.js";
import { wheelLibraryFolder } from "../host/file-system.js";
import { linesOf } from "../host/text-files.js";
import { once, oncePer, remember } from "../support/memoize.js";
import type { Candidate } from "./candidate.js";
import type { Distribution } from "./location.js";

export function distributionOf({ root, file }: Candidate): Distribution | undefined {
  const { files, path, addedBy, metadata } = root;
  if (metadata) {
    const { version } = metadata();
    return version === undefined ? undefined : { name: files.paths.basename(path), version };
  }
  // The `RECORD` of an editable install lists its `.pth` file or its hook, and not its code.
  const isHooked = root.mappedModule !== undefined || root.folder !== undefined;
  const inRoot = file === undefined || isHooked ? undefined : installsIn(files, path).installerOf(file);
  return (
    inRoot ?? (addedBy === undefined ? undefined : installsIn(files, files.paths.dirname(addedBy)).installerOf(addedBy))
  );
}

/** The distribution of a given name in a site folder. Case and punctuation do not count (PEP 503). */
export function installedDistribution(files: FileCache, site: string, name: string): Distribution | undefined {
  return installsIn(files, site).named(name);
}

// Keyed by the view of the file cache, so the metadata is read again when the file layout changes.
const installsBySite = oncePer<FileCache, Map<string, SiteMetadata>>(() => new Map());

const installsIn = (files: FileCache, site: string): SiteMetadata =>
  remember(installsBySite(files), site, () => new SiteMetadata(files, site));

const metadataSuffix = /\.(dist|egg)-info$/i;

const normalize = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "_");

const nameAndVersion = (folder: string): string[] => folder.replace(metadataSuffix, "").split(/-(?=\d|py\d)/);

/** The first field of a line of CSV. */
function recordedPath(line: string): string {
  const quoted = /^"([^"]*(?:""[^"]*)*)"/.exec(line)?.[1].replaceAll('""', '"');
  return (quoted ?? line.split(",", 1)[0]).trim().replaceAll("\\", "/").replace(/^\.\//, "");
}

/** The metadata folders in one site folder. Each file in them is parsed at most once. */
class SiteMetadata {
  private readonly folders: readonly string[];
  private readonly byName: ReadonlyMap<string, readonly string[]>;
  private readonly records = new Map<string, ReadonlySet<string> | undefined>();
  private readonly distributions = new Map<string, Distribution | undefined>();
  private readonly byFile = once(() => groupBy(this.folders, (folder) => this.recordOf(folder) ?? []));
  private readonly byTopLevel = once(() =>
    groupBy(this.folders, (folder) =>
      this.recordOf(folder) ? [] : (this.linesIn(folder, "top_level.txt")?.map((line) => line.trim()) ?? []),
    ),
  );

  constructor(
    private readonly files: FileCache,
    private readonly site: string,
  ) {
    this.folders = files.names(site).filter((name) => metadataSuffix.test(name));
    this.byName = groupBy(this.folders, (folder) => [normalize(nameAndVersion(folder)[0])]);
  }

  named(name: string): Distribution | undefined {
    return this.distributionIn(this.byName.get(normalize(name))?.[0]);
  }

  installerOf(file: string): Distribution | undefined {
    const { paths } = this.files;
    const segments = paths.relative(this.site, file).split(paths.sep);
    const recorded = segments.join("/");
    const module = segments.map((segment) => segment.replace(/\.pyi?$|(?:\.[^.]+)?\.(?:so|pyd)$/, ""));
    // Most distributions are named after their package, so that `RECORD` is tried before all the others are read.
    const sameNamed = module
      .flatMap((_, index) => this.byName.get(normalize(module.slice(0, index + 1).join("."))) ?? [])
      .reverse();
    const soleClaimant = (): string | undefined => {
      const claimants = this.byTopLevel().get(module[0]);
      return claimants?.length === 1 ? claimants[0] : undefined;
    };
    return this.distributionIn(
      sameNamed.find((folder) => this.recordOf(folder)?.has(recorded) ?? true) ??
        this.byFile().get(recorded)?.[0] ??
        sameNamed.at(0) ??
        soleClaimant(),
    );
  }

  private recordOf(folder: string): ReadonlySet<string> | undefined {
    return remember(this.records, folder, () => {
      const paths = this.linesIn(folder, "RECORD")?.map((line) => recordedPath(line).replace(wheelLibraryFolder, ""));
      return paths && new Set(paths.filter((path) => /\.(pyi?|pth|so|pyd)$/.test(path)));
    });
  }

  private distributionIn(folder: string | undefined): Distribution | undefined {
    const found = folder === undefined ? undefined : remember(this.distributions, folder, () => this.read(folder));
    return found && { ...found };
  }

  private read(folder: string): Distribution | undefined {
    const lines = this.linesIn(folder, /\.dist-info$/i.test(folder) ? "METADATA" : "PKG-INFO") ?? [];
    const headers = lines.includes("") ? lines.slice(0, lines.indexOf("")) : lines;
    // A name and a version are ASCII. If a header has any other byte, the folder's name supplies the value.
    const header = (name: string): string | undefined => {
      const line = headers.find((other) => other.toLowerCase().startsWith(`${name}:`));
      const value = line?.slice(name.length + 1).trim();
      return value && /^[ -~]+$/.test(value) ? value : undefined;
    };
    const fromFolder = nameAndVersion(folder);
    const version = header("version") ?? fromFolder.at(1);
    return version === undefined ? undefined : { name: header("name") ?? fromFolder[0], version };
  }

  private linesIn(folder: string, name: string): string[] | undefined {
    const text = this.files.text(this.files.paths.join(this.site, folder, name));
    return text === undefined ? undefined : linesOf(text);
  }
}
