// Runs jupyter_kernel_test, the Jupyter project's own suite, against a kernel installed in a temporary folder.
import { setUp } from './project.mjs';
import { runPythonWithKernel } from './python-tools.mjs';

setUp();
process.exitCode = runPythonWithKernel('jupyter_kernel_test', ['test/kernel/conformance.py']);
