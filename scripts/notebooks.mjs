// `notebooks.mjs check|refresh [PREFIX...]`: runs the tutorials, to test their outputs or to store new ones.
import { setUp } from './project.mjs';
import { runPythonWithKernel } from './python-tools.mjs';

setUp();
process.exitCode = runPythonWithKernel('nbclient', ['test/notebooks/lessons.py', ...process.argv.slice(2)]);
