// `npm start`: from a fresh clone to JupyterLab, open on the tutorials. Arguments go to JupyterLab.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { root, runNode, setUp } from './project.mjs';
import { jupyterLabEnvironment } from './python-tools.mjs';

setUp();
runNode(['dist/cli.js', 'install']);

// Containers often have no other user, and JupyterLab refuses root unless it is told.
const args = process.argv.slice(2);
if (process.getuid?.() === 0 && !args.some((arg) => /allow[-_]root/.test(arg))) args.push('--allow-root');
const lab = spawn('jupyter-lab', args, {
  cwd: path.join(root, 'notebooks'),
  env: jupyterLabEnvironment(),
  stdio: 'inherit',
});

// Ctrl-C reaches JupyterLab by itself, and JupyterLab asks before it stops.
process.on('SIGINT', () => {});
process.on('SIGTERM', () => lab.kill());
lab.on('exit', (status) => process.exit(status ?? 1));
