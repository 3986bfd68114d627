// The text of docs/library.md, from the library's entries.
import { libraryDeclarations } from '../src/library';
import type { Entry, Topic } from '../src/library/entries';
import { isPrivateClassName } from '../src/library/objc/private-classes';

const INTRODUCTION = `# The library

Everything here is declared without an \`#import\`. A class also has the methods of its superclasses, and some
classes gain more under later headings. \`npm run docs\` writes this page from the declarations in \`src/library\`.`;

type Declared = { readonly source: string; readonly help: string };

function code(source: string): string {
  return `\`${source.replace(/\s+/g, ' ')}\``;
}

/** Neighbours with the same help share a row. */
function table(declarations: readonly Declared[]): string[] {
  const rows: { sources: string[]; help: string }[] = [];
  for (const { source, help } of declarations) {
    if (rows.at(-1)?.help !== help) rows.push({ sources: [], help });
    rows.at(-1)!.sources.push(code(source));
  }
  const lines = rows.map(
    ({ sources, help }) => `| ${[sources.join('<br>'), help].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`,
  );
  return lines.length > 0 ? [['| Declaration | Meaning |', '|---|---|', ...lines].join('\n')] : [];
}

function interfaceSection(entry: Entry): string[] {
  if (entry.kind === 'extension')
    return isPrivateClassName(entry.className)
      ? []
      : [`### More of ${code(entry.className)}`, ...table(entry.members())];
  if ((entry.kind !== 'class' && entry.kind !== 'protocol') || isPrivateClassName(entry.source.split(' ')[1]))
    return [];
  return [`### ${code(entry.source)}`, entry.help, ...table(entry.members())];
}

function section({ title, entries }: Topic): string[] {
  const plain = entries.filter((entry): entry is Entry & Declared => 'source' in entry && !('members' in entry));
  const body = [...table(plain), ...entries.flatMap(interfaceSection)];
  return body.length > 0 ? [`## ${title}`, ...body] : [];
}

export function libraryReference(): string {
  const { topics } = libraryDeclarations;
  const refusals = topics.flatMap(({ entries }) => entries.filter((entry) => entry.kind === 'refusal'));
  const notSupported = refusals
    .map(({ names, reason }) => `- ${names.map(code).join(', ')}${reason ? `: ${reason}` : ''}.`)
    .join('\n');
  const titles = [...topics.filter((topic) => section(topic).length > 0).map(({ title }) => title), 'Not supported'];
  const contents = titles
    .map(
      (title) =>
        `[${title}](#${title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-')})`,
    )
    .join(' · ');
  return `${[INTRODUCTION, contents, ...topics.flatMap(section), '## Not supported', 'These names are real, and get an error that says so.', notSupported].join('\n\n')}\n`;
}
