// Where Jupyter looks for kernels, worked out without Python.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface Location {
  name: string;
  sysPrefix?: boolean;
  prefix?: string;
}

export function userDataDirectory(platform = process.platform, env = process.env, home = os.homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === 'darwin') return path.posix.join(home, 'Library', 'Jupyter');
  if (platform !== 'win32') return path.posix.join(env.XDG_DATA_HOME || `${home}/.local/share`, 'jupyter');
  return env.APPDATA ? path.win32.join(env.APPDATA, 'jupyter') : path.win32.join(home, '.jupyter', 'data');
}

/** Each distinct `jupyter` program on the PATH, in order, with links resolved. */
export function jupyterPrograms(): string[] {
  const name = process.platform === 'win32' ? 'jupyter.exe' : 'jupyter';
  const candidates = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((directory) => path.join(directory, name));
  return [...new Set(candidates.filter((file) => fs.existsSync(file)).map((file) => fs.realpathSync(file)))];
}

function environmentPrefix(): string {
  const active = process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX;
  if (active) return active;
  const [jupyter] = jupyterPrograms();
  if (jupyter) return path.dirname(path.dirname(jupyter));
  throw new Error('--sys-prefix found no active environment and no jupyter on the PATH. Use --prefix DIR.');
}

export function kernelspecDirectory({ name, sysPrefix, prefix }: Location): string {
  const root = sysPrefix ? environmentPrefix() : prefix;
  return path.resolve(root === undefined ? userDataDirectory() : path.join(root, 'share', 'jupyter'), 'kernels', name);
}
