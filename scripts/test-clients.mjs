// Tries jupyter console, nbconvert, papermill and a server with thirty kernels. Arguments choose the tests.
import { setUp } from './project.mjs';
import { runPythonWithKernel } from './python-tools.mjs';

setUp();
const modules = 'jupyter_console, jupyter_server, nbconvert, papermill, pexpect, websocket';
const packages = ['jupyter_console', 'jupyter_server', 'nbconvert', 'papermill', 'pexpect', 'websocket-client'];
process.exitCode = runPythonWithKernel(modules, ['test/clients/clients.py', ...process.argv.slice(2)], {
  name: 'clients',
  packages,
});
