// Runs jupyter_kernel_test, the Jupyter project's own suite, against a kernel installed in a temporary folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt, runNode, setUp } from './project.mjs';
import { environmentWith, PYTHON } from './python-tools.mjs';

setUp();
const tools = environmentWith({
  name: 'conformance',
  packages: ['jupyter_kernel_test'],
  probe: [PYTHON, '-c', 'import jupyter_kernel_test'],
});
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'objc-kernel-'));
const env = { ...tools, JUPYTER_DATA_DIR: folder, JUPYTER_PATH: folder };
runNode(['dist/cli.js', 'install'], { env });
process.exitCode = attempt(PYTHON, ['test/kernel/conformance.py'], { env }) ? 0 : 1;
fs.rmSync(folder, { recursive: true, force: true });
