// npm runs this after an install in a checkout, before packing, and when it installs from a git URL.
import fs from 'node:fs';
import path from 'node:path';
import { root, runNode, setUp } from './project.mjs';

const { INIT_CWD, npm_command: command, npm_config_global: isGlobal } = process.env;
const startedHere = INIT_CWD !== undefined && fs.realpathSync(INIT_CWD) === root;
const isInstallInCheckout = startedHere && isGlobal !== 'true' && command !== 'pack' && command !== 'publish';

// A checkout is built by `npm start`, `npm test` or `npm run build`.
if (!isInstallInCheckout) {
  fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  setUp();
  runNode(['node_modules/typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json']);
}
