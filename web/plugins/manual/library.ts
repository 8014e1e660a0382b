// The library's reference: a page for each module, made from its comments.

import { readdirSync, readFileSync } from 'node:fs';

const LIBRARY = new URL('../../../library/', import.meta.url);

const COMMENT = /^(?:--.*\n)+/;
const IMPORT = /^import (\w+)/gm;
const FIXITY = /^(infix[lr]?) +(\d) +(\S+) +=\s*(\S+)/gm;
const DECLARED = /^\s*(?:sized )?(?:data|codata|record|fun|cofun|let|pattern) (\S+)/m;
const GROUPING: Record<string, string> = { infixl: 'to the left', infixr: 'to the right', infix: 'not at all' };

/** The Markdown of each module's page, by the page's name. `Prelude` comes first. */
export function libraryPages(): [string, string][] {
  const modules = readdirSync(LIBRARY).flatMap((file) => /^(\w+)\.ma$/.exec(file)?.[1] ?? []);
  return ['Prelude', ...modules.filter((name) => name !== 'Prelude').sort()].map((name) => [
    `library-${name}`,
    modulePage(name, readFileSync(new URL(`${name}.ma`, LIBRARY), 'utf8').replaceAll('\r', '')),
  ]);
}

function modulePage(name: string, source: string): string {
  const imports = [...source.matchAll(IMPORT)].map(([, other]) => `[${other}](library-${other}.md)`);
  const fixities = [...source.matchAll(FIXITY)];
  const rows = fixities.map(
    ([, keyword = '', level, operator = '', target]) =>
      `| \`${operator.replaceAll('|', '\\|')}\` | \`${target}\` | ${level} | ${GROUPING[keyword]} |`,
  );
  const declaration = (block: string): string[] => {
    const declared = DECLARED.exec(block)?.[1];
    if (declared === undefined) return [];
    const operators = fixities.filter((fixity) => fixity[4] === declared).map((fixity) => `\`${fixity[3]}\``);
    const written = operators.length > 0 ? ` Written ${operators.join(' or ')}.` : '';
    return [
      `## \`${declared}\``,
      prose(block) + written,
      `\`\`\`miniagda,ignore\n${block.replace(COMMENT, '').trimEnd()}\n\`\`\``,
    ];
  };
  return [
    `# ${name}`,
    prose(source),
    imports.length > 0 ? `\`import ${name}\` also brings in ${imports.join(', ')}.` : '',
    rows.length > 0 ? ['| Operator | Stands for | Level | Groups |', '|---|---|---|---|', ...rows].join('\n') : '',
    ...source.split(/\n\n(?=\S)/).flatMap(declaration),
  ].join('\n\n');
}

/** The comment that a text begins with. */
function prose(text: string): string {
  return (COMMENT.exec(text)?.[0] ?? '').replace(/^-- ?/gm, '').trim();
}
