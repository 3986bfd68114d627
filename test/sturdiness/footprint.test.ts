import { TestKernel } from '../kernel/client';

const testWithPs = process.platform === 'win32' ? test.skip : test;
/** Its objects take over 100 MB of the heap. */
const LITTER =
  '{ NSMutableArray *a = [NSMutableArray new]; for (int i = 0; i < 700000; i++) [a addObject:[NSObject new]]; }';

testWithPs('a busy kernel gives back the memory of the objects that its cells released', async () => {
  const kernel = await TestKernel.start();
  try {
    await kernel.execute('1');
    const fresh = kernel.residentMegabytes();
    const sizes: number[] = [];
    for (let round = 0; round < 3; round++) {
      for (const code of [LITTER, '1']) expect((await kernel.execute(code)).reply.status).toBe('ok');
      sizes.push(kernel.residentMegabytes());
    }
    // What stays is mostly V8's nursery, which has grown to its full size.
    expect(Math.min(...sizes) - fresh).toBeLessThan(115);
  } finally {
    await kernel.stop();
  }
});
