// The parts of a Host that are the same in a notebook and in a terminal.
import fs from 'node:fs';
import os from 'node:os';
import { sep } from 'node:path';
import type { FileInfo, FileSystem, Host } from '../../src/index';
import { codeOf } from '../errors';
import type { Signals } from '../thread/signals';

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

function stat(path: string): FileInfo | null {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return null;
    const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
    return { kind, size: stats.size, modifiedMs: stats.mtimeMs, mode: stats.mode & 0o7777 };
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return null;
    throw error;
  }
}

function read(path: string): Uint8Array {
  // A Buffer's `slice` shares memory where a Uint8Array's copies, so the engine never gets a Buffer.
  return new Uint8Array(fs.readFileSync(path));
}

const files: FileSystem = {
  read,
  stat,
  write: (path, bytes) => fs.writeFileSync(path, bytes),
  append: (path, bytes) => fs.appendFileSync(path, bytes),
  list: (directory) => fs.readdirSync(directory),
  makeDirectory: (path) => fs.mkdirSync(path),
  remove: (path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path)),
  rename: (from, to) => fs.renameSync(from, to),
  currentDirectory: () => withForwardSlashes(process.cwd()),
  homeDirectory: () => withForwardSlashes(os.homedir()),
  temporaryDirectory: () => withForwardSlashes(os.tmpdir()),
};

/** V8 collects at the latest halfway from the live size to the limit, so past this share, most of the heap is live. */
const FULL_HEAP_SHARE = 0.8;

function isHeapNearlyFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = (
    require('node:v8') as typeof import('node:v8')
  ).getHeapStatistics();
  return used > limit * FULL_HEAP_SHARE;
}

export function nodeHost(signals: Signals): Omit<Host, 'write' | 'display' | 'readInput'> {
  const origin = Date.now() - process.uptime() * 1000;
  return {
    files,
    isHeapNearlyFull,
    environment: Object.assign(Object.create(null), process.env),
    interruptFlag: signals.interruptFlag,
    sleep: (milliseconds) => signals.sleep(milliseconds),
    now: () => origin + process.uptime() * 1000,
  };
}
