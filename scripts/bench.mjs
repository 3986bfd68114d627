// Measures the kernel beside clang and ipykernel. See docs/performance.md.
import { setUp } from './project.mjs';
import { runPythonWithKernel } from './python-tools.mjs';

setUp();
process.exitCode = runPythonWithKernel('ipykernel', ['bench/main.py', ...process.argv.slice(2)]);
