// The real kernel, with real interrupts. OBJC_KERNEL_MEMORY_MB=1024 tries the same cells at the default limit.
import { TestKernel } from '../kernel/client';
import { CANARY, CANARY_SAYS, ENDLESS, FAULTS, HOARDERS, MARATHONS, SET_UP } from './hazards';

const memoryMb = Number(process.env.OBJC_KERNEL_MEMORY_MB ?? 32);
let kernel: TestKernel;
let isSound = false;

beforeEach(async () => {
  if (!isSound) {
    await kernel?.stop();
    kernel = await TestKernel.start({}, ['--memory-mb', `${memoryMb}`]);
  }
  isSound = false;
  kernel.messages.length = 0;
  await kernel.execute(`%reset\n${SET_UP}`);
});
afterAll(() => kernel.stop());

async function expectSessionIntact() {
  const { result, reply } = await kernel.execute(CANARY);
  expect(result ?? reply.traceback).toBe(CANARY_SAYS);
  isSound = true;
}

test.each(ENDLESS)('an interrupt ends %s', async (code) => {
  const id = kernel.send('execute_request', { code, allow_stdin: true });
  await kernel.waitFor(id, 'stream');
  await kernel.request('interrupt_request', {}, 'control');
  expect((await kernel.finish(id)).reply).toMatchObject({ ename: 'KeyboardInterrupt' });
  await expectSessionIntact();
});

test.each([...FAULTS, ...HOARDERS.map((code) => [code, 'OutOfMemory'])])('%s gives %s', async (code, enames) => {
  const { reply } = await kernel.execute(code);
  expect(`${reply.ename}: ${reply.evalue}`).toMatch(new RegExp(`^(${enames.replaceAll(' ', '|')}):`));
  await expectSessionIntact();
});

test.each(MARATHONS)('%s works', async (code) => {
  const { reply } = await kernel.execute(code.replace('NODES', `${memoryMb * 1000}`));
  expect(reply).toMatchObject({ status: 'ok' });
  await expectSessionIntact();
});
