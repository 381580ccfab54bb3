import type { RuleFinding, RuleVerdict } from '../../lib/bindings';
import { tallies } from './messages';

/** For counting, the officer's answer takes the place of "manual". The finding itself stays manual. */
function counted({ result, answer }: RuleFinding): RuleVerdict {
  return answer ? (answer.holds ? 'pass' : 'fail') : result;
}

export function count(rules: RuleFinding[], verdict: RuleVerdict): number {
  return rules.filter((finding) => counted(finding) === verdict).length;
}

/** "1 fails · 27 pass · 3 to check" */
export function tally(rules: RuleFinding[]): string {
  const verdicts = (Object.keys(tallies) as RuleVerdict[]).filter((verdict) => count(rules, verdict));
  return verdicts.map((verdict) => tallies[verdict](count(rules, verdict))).join(' · ');
}
