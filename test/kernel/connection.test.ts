import { spawn, spawnSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { Dealer, Request } from 'zeromq';
import { CLI, removeFolder, temporaryFolder, TestKernel, until, writeConnectionFile } from './client';

const onPosix = process.platform === 'win32' ? test.skip : test;
const folder = temporaryFolder();
afterAll(() => removeFolder(folder));

async function withKernel(overrides, use) {
  const kernel = await TestKernel.start(overrides);
  try {
    await use(kernel);
  } finally {
    await kernel.stop();
  }
}

const addsUp = async (kernel) => expect((await kernel.execute('1 + 2')).result).toBe('3');

test('an empty key turns signing off', () => withKernel({ key: '' }, addsUp));
test("the connection file's scheme is used", () => withKernel({ signature_scheme: 'hmac-sha512' }, addsUp));
onPosix('ipc works', () => withKernel({ transport: 'ipc', ip: path.join(folder, 'k') }, addsUp));

test('wrongly signed, replayed and malformed messages are dropped and logged', () =>
  withKernel({}, async (kernel) => {
    const frames = (msg_id, { key = kernel.connection.key, content = '{}' } = {}) => {
      const parts = [JSON.stringify({ msg_id, msg_type: 'kernel_info_request' }), '{}', '{}', content];
      return ['<IDS|MSG>', createHmac('sha256', key).update(parts.join('')).digest('hex'), ...parts];
    };
    const socket = new Dealer({ linger: 0 });
    socket.connect(`tcp://127.0.0.1:${kernel.connection.shell_port}`);
    const bad = [
      frames('first'),
      frames('key', { key: 'other' }),
      frames('json', { content: '{' }),
      ['x'],
      ['<IDS|MSG>'],
    ];
    for (const message of [frames('first'), ...bad, frames('last')]) await socket.send(message);
    const answered = async () => JSON.parse(String((await socket.receive())[3])).msg_id;
    expect([await answered(), await answered()]).toEqual(['first', 'last']);
    socket.close();
    await until(() => kernel.log.match(/Dropped/g)?.length === bad.length);
    expect(kernel.log).toMatch(/replay[^]*signature[^]*JSON[^]*delimiter[^]*too few/);
  }));

test.each([false, true])('shutdown with restart %s ends even a busy kernel', (restart) =>
  withKernel({}, async (kernel) => {
    await kernel.begin('while (1) {}');
    expect((await kernel.request('shutdown_request', { restart }, 'control')).reply).toEqual({ status: 'ok', restart });
    expect(await kernel.exited).toEqual([0, null]);
  }),
);

onPosix('the kernel ends when its launcher has gone', async () => {
  const { connection, file } = await writeConnectionFile(folder);
  const script = `require('child_process').spawn(process.execPath, process.argv.slice(1), { stdio: 'inherit' })`;
  const launcher = spawn(process.execPath, ['-e', script, CLI, 'start', file]);
  const heartbeat = new Request({ linger: 0 });
  heartbeat.connect(`tcp://127.0.0.1:${connection.hb_port}`);
  await heartbeat.send('ping');
  await heartbeat.receive();
  heartbeat.close();
  launcher.kill('SIGKILL');
  // The kernel shares the launcher's pipes, so they close only when it has ended too.
  expect(await once(launcher, 'close')).toEqual([null, 'SIGKILL']);
});

test.each([
  [{ shell_port: 'high' }, 'shell_port'],
  [{ signature_scheme: 'hmac-none' }, 'hmac-none is not supported'],
])('the connection file %j is refused', async (overrides, cause) => {
  const { file } = await writeConnectionFile(folder, overrides);
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'start', file], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
});

const python = ['python3', '/usr/bin/python3'].find((name) => !spawnSync(name, ['-c', 'import jupyter_client']).status);
const hasClient = python && !spawnSync(python, ['--version']).error;

(hasClient ? test : test.skip)("Python's jupyter_client starts, interrupts and restarts the installed kernel", () => {
  const env = { ...process.env, JUPYTER_DATA_DIR: folder, JUPYTER_PATH: folder };
  spawnSync(process.execPath, [CLI, 'install'], { env });
  const { stdout, stderr } = spawnSync(python, [path.join(__dirname, 'lifecycle.py')], { env, encoding: 'utf8' });
  expect({ stdout, stderr }).toMatchObject({ stdout: 'KeyboardInterrupt\nok\nCompileError\n' });
});
