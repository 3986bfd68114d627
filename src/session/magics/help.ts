import { bundleOf, code, heading, muted, paragraph, table, type Document } from '../../display/document';
import { helpFor } from '../editing/help';
import { usageError } from '../errors';
import type { Magic } from './magic';

export function magicDocument({ name, usage, help }: Magic): Document {
  return [heading(code(`${name} ${usage}`.trim())), paragraph(help)];
}

export function helpMagic(all: () => readonly Magic[]): Magic {
  return {
    name: '%help',
    usage: '[NAME]',
    help: 'Lists the magics, or explains one name; ?NAME and NAME? do the same.',
    completes: ['expression'],
    run({ notebook, argument }) {
      if (argument === '') {
        const rows = all().map(({ name, usage, help }) => ({ cells: [[code(name), muted(code(usage))], help] }));
        return bundleOf([table(['magic', 'what it does'], rows)]);
      }
      const named = (sign: string): Magic | undefined => all().find(({ name }) => name === sign + argument);
      const magic = named('') ?? named('%') ?? named('%%');
      const document = argument.startsWith('%') ? undefined : helpFor(notebook, argument);
      return bundleOf(document ?? (magic ? magicDocument(magic) : usageError(`there is no help for ${argument}`)));
    },
  };
}
