// Folders that link to each other give a few files more dotted names than could ever be listed.
import type { Warn } from "../errors.js";
import type { Candidate } from "./candidate.js";

const maxRepeats = 1000;

/**
 * Bounds one listing of modules. Every link is followed, but a link that is met again behind another link is followed
 * only while the budget lasts.
 */
export class LinkBudget {
  private readonly followed = new Set<string>();
  private readonly behindLink = new WeakSet<Candidate>();
  private readonly repeated = new WeakSet<Candidate>();
  private repeats = 0;

  constructor(private readonly warn: Warn) {}

  /** Whether a candidate may be listed. Call it for each package before its submodules. */
  allows(candidate: Candidate): boolean {
    const { parent, isLink, path } = candidate;
    const isBehindLink = parent !== undefined && this.behindLink.has(parent);
    if (isLink || isBehindLink) this.behindLink.add(candidate);
    if (!isBehindLink || !(this.repeated.has(parent) || (isLink && this.wasFollowed(candidate)))) return true;
    this.repeated.add(candidate);
    if (this.repeats++ === maxRepeats) {
      const message =
        `Links give the same files over ${maxRepeats} further names, ` +
        `so the listing leaves out some, such as ${path}.`;
      this.warn({ code: "broken-environment", message, path });
    }
    return this.repeats <= maxRepeats;
  }

  private wasFollowed({ root: { files }, path }: Candidate): boolean {
    const link = files.child(files.realPath(files.paths.dirname(path)), files.paths.basename(path));
    return this.followed.size === this.followed.add(link).size;
  }
}
