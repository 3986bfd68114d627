// Threads never switch in the middle of an expression here, so plain operations are atomic.
import { cFunction, macro, topic, type, type Entry } from '../entries';

const OPERATORS = { add: '+', sub: '-', and: '&', or: '|', xor: '^' };
const TYPES = {
  bool: '_Bool',
  char: 'char',
  short: 'short',
  int: 'int',
  uint: 'unsigned int',
  long: 'long',
  ulong: 'unsigned long',
  llong: 'long long',
  ullong: 'unsigned long long',
  size_t: 'size_t',
  intptr_t: 'intptr_t',
  uintptr_t: 'uintptr_t',
  int_fast32_t: 'int',
  int_fast64_t: 'long long',
  uint_fast32_t: 'unsigned int',
  uint_fast64_t: 'unsigned long long',
};

/** Each argument is evaluated once. `change` may use `*__p` and `__old`. */
function givingOld(change: string): string {
  return `({ __auto_type __p = (p); __auto_type __old = *__p; ${change}; __old; })`;
}

const EXCHANGE = givingOld('*__p = (v)');
const SWAP_IF_EQUAL = '({ __auto_type __p = (p); *__p == (expected) ? (*__p = (v), (_Bool)1) : (_Bool)0; })';
const COMPARE_EXCHANGE =
  '({ __auto_type __p = (p); __auto_type __e = (expected); *__p == *__e ? (*__p = (v), (_Bool)1) : (*__e = *__p, (_Bool)0); })';

/** A function of stdatomic.h, and its twin that also takes memory orders. */
function standard(name: string, parameters: string, body: string, help: string): Entry[] {
  return [
    macro(`atomic_${name}(${parameters}) ${body}`, help),
    macro(`atomic_${name}_explicit(${parameters},...) ${body}`, help),
  ];
}

function arithmetic([name, operator]: [string, string]): Entry[] {
  const [old, updated] = [givingOld(`*__p ${operator}= (v)`), `({ *(p) ${operator}= (v); })`];
  const [givesOld, givesNew] = ['old', 'new'].map((which) => `Applies \`${operator}=\`, and gives the ${which} value.`);
  return [
    ...standard(`fetch_${name}`, 'p,v', old, givesOld),
    macro(`__sync_fetch_and_${name}(p,v) ${old}`, givesOld),
    macro(`__atomic_fetch_${name}(p,v,order) ${old}`, givesOld),
    macro(`__sync_${name}_and_fetch(p,v) ${updated}`, givesNew),
    macro(`__atomic_${name}_fetch(p,v,order) ${updated}`, givesNew),
  ];
}

function libkern(barrier: string): Entry[] {
  return [
    ...['32', '64'].flatMap((bits) => [
      macro(`OSAtomicAdd${bits}${barrier}(v,p) ({ *(p) += (v); })`, 'Adds, and gives the new value.'),
      macro(`OSAtomicIncrement${bits}${barrier}(p) ({ ++*(p); })`, 'Adds one, and gives the new value.'),
      macro(`OSAtomicDecrement${bits}${barrier}(p) ({ --*(p); })`, 'Subtracts one, and gives the new value.'),
    ]),
    ...Object.entries({ Or: '|', And: '&', Xor: '^' }).map(([name, operator]) =>
      macro(
        `OSAtomic${name}32${barrier}(v,p) ({ *(p) ${operator}= (v); })`,
        `Applies \`${operator}=\`, and gives the new value.`,
      ),
    ),
    ...['32', '64', 'Int', 'Long', 'Ptr'].map((sort) =>
      macro(
        `OSAtomicCompareAndSwap${sort}${barrier}(expected,v,p) ${SWAP_IF_EQUAL}`,
        'Stores the new value if the old one is as expected.',
      ),
    ),
  ];
}

export const atomicsTopic = topic('Atomic operations', [
  ...Object.entries(TYPES).map(([name, plain]) => type(`typedef ${plain} atomic_${name}`, `An atomic \`${plain}\`.`)),
  type('typedef struct { _Bool _Value; } atomic_flag', 'An atomic flag.'),
  type(
    'typedef enum { memory_order_relaxed, memory_order_consume, memory_order_acquire, memory_order_release, memory_order_acq_rel, memory_order_seq_cst } memory_order',
    'How an operation is ordered with others. Here all are sequential.',
  ),
  macro('ATOMIC_VAR_INIT(v) (v)', 'An initial value.'),
  macro('ATOMIC_FLAG_INIT {0}', 'A clear flag.'),
  macro('atomic_init(p,v) ((void)(*(p) = (v)))', 'Stores a first value.'),
  ...standard('load', 'p', '(*(p))', 'Reads the value.'),
  ...standard('store', 'p,v', '((void)(*(p) = (v)))', 'Stores a value.'),
  ...standard('exchange', 'p,v', EXCHANGE, 'Stores a value, and gives the old one.'),
  ...['strong', 'weak'].flatMap((strength) =>
    standard(
      `compare_exchange_${strength}`,
      'p,expected,v',
      COMPARE_EXCHANGE,
      'Stores the value if the old one is as expected, and otherwise reports the old one.',
    ),
  ),
  ...standard('flag_test_and_set', 'p', 'atomic_exchange(&(p)->_Value, 1)', 'Sets the flag, and gives its old value.'),
  ...standard('flag_clear', 'p', '((void)((p)->_Value = 0))', 'Clears the flag.'),
  ...Object.entries(OPERATORS).flatMap(arithmetic),
  macro('__atomic_load_n(p,order) (*(p))', 'Reads the value.'),
  macro('__atomic_store_n(p,v,order) ((void)(*(p) = (v)))', 'Stores a value.'),
  macro(`__atomic_exchange_n(p,v,order) ${EXCHANGE}`, 'Stores a value, and gives the old one.'),
  macro(`__sync_lock_test_and_set(p,v) ${EXCHANGE}`, 'Stores a value, and gives the old one.'),
  macro('__sync_lock_release(p) ((void)(*(p) = 0))', 'Stores zero.'),
  macro(
    `__sync_bool_compare_and_swap(p,expected,v) ${SWAP_IF_EQUAL}`,
    'Stores the new value if the old one is as expected.',
  ),
  macro(
    `__sync_val_compare_and_swap(p,expected,v) ${givingOld('if (__old == (expected)) *__p = (v)')}`,
    'The same, but gives the old value.',
  ),
  ...['', 'Barrier'].flatMap(libkern),
  ...[
    'OSMemoryBarrier(void)',
    '__sync_synchronize(void)',
    'atomic_thread_fence(memory_order order)',
    '__atomic_thread_fence(int order)',
  ].map((head) => cFunction(`void ${head}`, 'Orders memory accesses, which here are in order already.', () => {})),
]);
