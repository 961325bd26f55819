/** In a part with gates, the rule of a difference that no check explains. Such differences are always listed in full. */
export const unexplained = "Unexplained.";

/** Counts the checks of one part of the run, and shows its first few failures. */
export class Report {
  static passed = 0;
  static failed = 0;
  private agreed = 0;
  private readonly failures: string[] = [];
  private readonly explained = new Map<string, string[]>();

  constructor(private readonly title: string) {}

  /** `difference` is `undefined` when both sides agree. `rule` is the documented reason why they may not. */
  record(subject: string, difference: string | undefined, rule?: string): void {
    if (difference === undefined) this.agreed++;
    else if (rule === undefined) this.failures.push(`${subject}: ${difference}`);
    else if (!this.explained.get(rule)?.push(subject)) this.explained.set(rule, [subject]);
  }

  print(isVerbose: boolean): void {
    const explained = [...this.explained.values()].flat().length;
    const withoutRule = this.explained.get(unexplained)?.length ?? 0;
    console.log(
      `${this.title}: ${this.agreed} agree, ${explained - withoutRule} differ by a rule, ${this.failures.length + withoutRule} differ`,
    );
    for (const [rule, subjects] of this.explained) {
      const isListed = isVerbose || rule === unexplained;
      const shown = isListed ? subjects : subjects.slice(0, 3);
      console.log(
        `  ${subjects.length} x ${rule}\n    ${shown.join(isListed ? "\n    " : ", ")}${shown.length < subjects.length ? ", ..." : ""}`,
      );
    }
    for (const failure of isVerbose ? this.failures : this.failures.slice(0, 20)) console.log(`  DIFFERS ${failure}`);
    if (this.agreed === 0) console.log("  DIFFERS nothing was compared");
    Report.passed += this.agreed + explained;
    Report.failed += this.failures.length + (this.agreed === 0 ? 1 : 0);
  }
}
