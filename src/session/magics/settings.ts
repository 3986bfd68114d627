import { bundleOf, code, table } from '../../display/document';
import type { MimeBundle } from '../../host';
import type { Notebook } from '../notebook';
import type { Magic, MagicCall } from './magic';

interface Setting {
  readonly name: string;
  readonly help: string;
  get(notebook: Notebook): boolean;
  set(notebook: Notebook, on: boolean): void;
}

const SETTINGS: readonly Setting[] = [
  {
    name: 'arc',
    help: 'Whether cells are compiled with automatic reference counting.',
    get: ({ arc }) => arc,
    set: (notebook, on) => void (notebook.arc = on),
  },
  {
    name: 'nslog_prefix',
    help: "Whether NSLog starts its lines with the time and the process, as Apple's does.",
    get: ({ runtime }) => runtime.settings.nslogPrefix,
    set: ({ runtime }, on) => void (runtime.settings.nslogPrefix = on),
  },
];

/** Without a value, shows the setting; without a name, all of them. */
function configure({ notebook, refuse }: MagicCall, name: string, value: string): MimeBundle | undefined {
  const chosen = SETTINGS.filter((setting) => name === '' || setting.name === name);
  if (chosen.length === 0)
    refuse(`there is no setting ${name}; there are ${SETTINGS.map((setting) => setting.name).join(' and ')}`);
  if (value === '') {
    const rows = chosen.map((setting) => ({
      cells: [code(setting.name), setting.get(notebook) ? 'on' : 'off', setting.help],
    }));
    return bundleOf([table(['setting', 'value', 'meaning'], rows)]);
  }
  chosen[0].set(
    notebook,
    /^(on|yes|true|1)$/i.test(value) ||
      (/^(off|no|false|0)$/i.test(value) ? false : refuse(`'${value}' is neither on nor off`)),
  );
  return undefined;
}

export const settingMagics: readonly Magic[] = [
  {
    name: '%arc',
    usage: '[on or off]',
    help: 'Chooses automatic or manual reference counting for the cells that follow.',
    completes: [['on', 'off']],
    run: (call) => configure(call, 'arc', call.argument),
  },
  {
    name: '%config',
    usage: '[SETTING [on or off]]',
    help: 'Shows or changes a setting.',
    completes: [SETTINGS.map(({ name }) => name), ['on', 'off']],
    run(call) {
      const [, name, value] = /^([^\s=]*)[\s=]*(.*)$/.exec(call.argument)!;
      return configure(call, name, value);
    },
  },
  {
    name: '%reset',
    usage: '[-f]',
    help: 'Forgets every variable, function, macro and class, without asking.',
    run: ({ reset }) => reset(),
  },
];
