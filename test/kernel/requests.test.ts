import { TestKernel } from './client';

let kernel;
beforeAll(async () => (kernel = await TestKernel.start()));
afterAll(() => kernel.stop());

const reply = async (type, content) => (await kernel.request(`${type}_request`, content)).reply;

test('kernel_info names the language', async () => {
  expect(await reply('kernel_info')).toMatchObject({
    protocol_version: '5.4',
    language_info: { name: 'objective-c', mimetype: 'text/x-objectivec', file_extension: '.m' },
  });
});

test('completion counts code points, and gives JupyterLab the kinds', async () => {
  const answer = await reply('complete', { code: '/* 😀😀 */ NSMutableDict', cursor_pos: 22 });
  expect(answer).toMatchObject({ cursor_start: 9, cursor_end: 22 });
  expect(answer.matches).toContain('NSMutableDictionary');
  expect(answer.metadata._jupyter_types_experimental).toContainEqual(
    expect.objectContaining({ text: 'NSMutableDictionary', type: 'class', start: 9, end: 22 }),
  );
});

test('inspection finds a class, and not an unknown name', async () => {
  expect((await reply('inspect', { code: 'NSString', cursor_pos: 3 })).data['text/plain']).toContain('NSString');
  expect(await reply('inspect', { code: 'qwxz', cursor_pos: 3 })).toMatchObject({ found: false, data: {} });
});

test('is_complete tells a finished cell from an open one', async () => {
  expect(await reply('is_complete', { code: 'int x = 1;' })).toEqual({ status: 'complete' });
  expect(await reply('is_complete', { code: 'if (1) {' })).toEqual({
    status: 'incomplete',
    indent: expect.any(String),
  });
});

test('history is read by tail, range and search', async () => {
  for (const code of ['1 + 2', '3 + 4', '1 + 2']) await kernel.execute(code);
  const history = async (hist_access_type, rest) => (await reply('history', { hist_access_type, ...rest })).history;
  expect(await history('tail', { n: 1, output: true })).toEqual([[1, 3, ['1 + 2', '3']]]);
  expect(await history('range', { start: 2, stop: 3 })).toEqual([[1, 2, '3 + 4']]);
  expect(await history('search', { pattern: '1 ? *' })).toHaveLength(2);
  expect(await history('search', { pattern: '*2', unique: true })).toEqual([[1, 3, '1 + 2']]);
});

test('there are no comms, and one that is opened, with buffers, is closed', async () => {
  const id = kernel.send('comm_open', { comm_id: 'c', target_name: 't' }, 'shell', [Buffer.from([0, 255])]);
  expect((await kernel.waitFor(id, 'comm_close')).content.comm_id).toBe('c');
  expect(await reply('comm_info')).toEqual({ status: 'ok', comms: {} });
});

test('a request with bad content is told which field', async () => {
  expect(await reply('execute', { code: 5 })).toMatchObject({
    status: 'error',
    evalue: expect.stringMatching(/^code:/),
  });
});

test('an unknown message type gets only busy and idle', async () => {
  const id = kernel.send('constructor');
  expect((await kernel.execute('1 + 2')).result).toBe('3');
  expect(kernel.answersTo(id).map(({ content }) => content.execution_state)).toEqual(['busy', 'idle']);
});
