// Makes one finding of all those that one edit causes. edits.ts has already said which edit that is.
import { mostPublicName } from "../../support/api-names.js";
import { groupBy } from "../../support/group-by.js";
import { type BreakingChange, changeOf, type Finding } from "./findings.js";
import { shortList } from "./type-differences.js";

/** One change for each edit, with the other names that the edit reaches in `alsoUnder`. */
export function groupByEdit(findings: readonly Finding[]): BreakingChange[] {
  return groupsOf(findings, ({ edit }) => edit.key).map((group) => {
    const leader = leaderOf(group);
    const alsoUnder = [...new Set(group.map(({ name }) => name))].filter((name) => name !== leader.name).sort();
    return { ...changeOf(leader), message: [leader.message, ...notesOn(leader, group)].join(" "), alsoUnder };
  });
}

const groupsOf = (findings: readonly Finding[], keyOf: (finding: Finding) => string): Finding[][] => [
  ...groupBy(findings, (finding) => [keyOf(finding)]).values(),
];

/** The findings that pass a test, or all of them if none does. */
function preferring(findings: readonly Finding[], test: (finding: Finding) => boolean): readonly Finding[] {
  return findings.some(test) ? findings.filter(test) : findings;
}

/** The finding that stands for its group: the cause itself, under the name where a reference documents it. */
function leaderOf(group: readonly Finding[]): Finding {
  const causes = preferring(group, ({ consequenceOf }) => !consequenceOf);
  const direct = preferring(causes, ({ edit }) => !edit.isIndirect);
  const candidates = preferring(direct, ({ holder }) => !holder.isAlias);
  const names = groupsOf(candidates, ({ holder }) => holder.definedAs).map((same) =>
    mostPublicName(
      same.map(({ holder }) => holder.name),
      same[0].holder.definedAs,
    ),
  );
  // Among different definitions, such as the subclasses of a private base, no module is the defining one.
  const chosen = mostPublicName(names, "");
  return candidates.filter(({ holder }) => holder.name === chosen)[0];
}

/** Sentences for what the leader's message and the list of names leave out. */
function notesOn(leader: Finding, group: readonly Finding[]): string[] {
  const others = new Set(group.flatMap(({ name, parameter }) => (name === leader.name && parameter) || []));
  others.delete(leader.parameter ?? "");
  const { variables } = leader.edit;
  return [
    ...(variables ? [`The cause is a change to ${shortList(variables)}.`] : []),
    ...(others.size > 0 ? [`It also affects ${shortList([...others])}.`] : []),
  ];
}
