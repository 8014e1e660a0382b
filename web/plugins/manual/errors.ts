import GithubSlugger from 'github-slugger';
import type { Explanation } from '../../src/checker/report.ts';
import { loadChecker } from '../checker.ts';

/** Every error code, by family, as the checker explains it. */
export async function errorIndex(): Promise<string> {
  const checker = await loadChecker();
  const explanations: Explanation[] = checker.codes().map((code: string) => checker.explain(code));
  const familyOf = ({ code }: Explanation): string => code.replace(/\/.*/, '');
  const families = [...new Set(explanations.map(familyOf))].sort();
  const slugger = new GithubSlugger();
  const family = (name: string): string[] => {
    const members = explanations.filter((each) => familyOf(each) === name);
    const rows = members.map(({ code, title }) => `- [\`${code}\`](#${slugger.slug(code)}): ${title}`);
    return [`## ${name}`, rows.join('\n'), ...members.flatMap(entry)];
  };
  const introduction =
    'Each problem that the checker reports has a code. A click on it in the playground, or `sizewise explain CODE`, ' +
    'gives the same explanation as here.';
  return ['# Error codes', introduction, ...families.flatMap(family)].join('\n\n');
}

function entry({ code, title, text, failing, mended }: Explanation): string[] {
  const program = (caption: string, source: string | null): string[] =>
    source === null ? [] : [caption, `\`\`\`miniagda,ignore\n${source.trimEnd()}\n\`\`\``];
  const caption = `This has the problem ([try it](../?explain=${code})):`;
  return [`### \`${code}\``, `**${title}.**`, text, ...program(caption, failing), ...program('Mended:', mended)];
}
