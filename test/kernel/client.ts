// Starts the built kernel and talks to it through nteract's Jupyter client.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { createMainChannel } from 'enchannel-zmq-backend';

export const CLI = path.join(__dirname, '../../dist/cli.js');

export function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'objc kernel ')));
}

export function removeFolder(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
}

export async function until(find) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await delay(5)) {
    const found = find();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${find}`);
}

export async function writeConnectionFile(folder, overrides = {}) {
  const servers = Array.from({ length: 5 }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const [shell_port, control_port, iopub_port, stdin_port, hb_port] = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  const ports = { shell_port, control_port, iopub_port, stdin_port, hb_port };
  const signing = { key: randomUUID(), signature_scheme: 'hmac-sha256' };
  const connection = { transport: 'tcp', ip: '127.0.0.1', ...ports, ...signing, ...overrides };
  const file = path.join(folder, 'connection.json');
  fs.writeFileSync(file, JSON.stringify(connection));
  return { connection, file };
}

export class TestKernel {
  folder = temporaryFolder();
  messages = [];
  log = '';
  connection;
  process;
  exited;
  channel;

  static async start(overrides = {}, options: string[] = []) {
    const kernel = new TestKernel();
    const { connection, file } = await writeConnectionFile(kernel.folder, overrides);
    kernel.connection = connection;
    kernel.process = spawn(process.execPath, [CLI, 'start', file, ...options], { cwd: kernel.folder });
    kernel.process.stderr.on('data', (chunk) => (kernel.log += chunk));
    kernel.exited = once(kernel.process, 'exit');
    const died = kernel.exited.then(() => Promise.reject(new Error(`The kernel ended: ${kernel.log}`)));
    kernel.channel = await Promise.race([createMainChannel(connection), died]);
    kernel.channel.subscribe((message) => kernel.messages.push(message));
    await kernel.request('kernel_info_request');
    return kernel;
  }

  send(msg_type, content = {}, channel = 'shell', buffers = []) {
    const header = { msg_id: randomUUID(), msg_type, date: new Date().toISOString(), version: '5.4' };
    this.channel.next({ header, content, channel, buffers });
    return header.msg_id;
  }

  /** It needs `ps`, which Windows lacks. */
  residentMegabytes() {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', `${this.process.pid}`])) / 1024;
  }

  answersTo(id) {
    return this.messages.filter((message) => message.parent_header.msg_id === id);
  }

  waitFor(id, type) {
    return until(() => this.answersTo(id).find((message) => message.header.msg_type === type));
  }

  /** The reply's content, and what was published as `[type, content]` pairs. */
  async finish(id) {
    const reply = await until(() => this.answersTo(id).find(({ channel }) => ['shell', 'control'].includes(channel)));
    await until(() => this.answersTo(id).some(({ content }) => content.execution_state === 'idle'));
    const published = this.answersTo(id)
      .filter(({ channel }) => channel === 'iopub')
      .map(({ header, content }) => [header.msg_type, content]);
    const contents = (wanted) => published.filter(([type]) => type === wanted).map(([, content]) => content);
    const text = (name) => contents('stream').reduce((all, part) => (part.name === name ? all + part.text : all), '');
    const result = contents('execute_result')[0]?.data['text/plain'];
    return { reply: reply.content, published, result, stdout: text('stdout'), stderr: text('stderr') };
  }

  request(type, content = {}, channel = 'shell') {
    return this.finish(this.send(type, content, channel));
  }

  execute(code, options = {}) {
    return this.request('execute_request', { code, ...options });
  }

  /** Returns the request's id once the cell is running `code`. */
  async begin(code) {
    const id = this.send('execute_request', { code: `NSLog(@"started"); ${code}` });
    await this.waitFor(id, 'stream');
    return id;
  }

  async stop() {
    this.channel.complete();
    this.process.kill('SIGKILL');
    await this.exited;
    removeFolder(this.folder);
  }
}
