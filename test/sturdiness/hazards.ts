// Cells that try to take the session down, each with the error that it must give.

export const SET_UP = `@interface Pet : NSObject @property(strong) id next; @property int age; - (void)bark; @end
@implementation Pet - (void)bark {} @end
Pet *canary = [Pet new]; canary.age = 7; canary.next = [@"alive and well" mutableCopy];
NSString *repeated(NSString *text, long length) { return [@"" stringByPaddingToLength:length withString:text startingAtIndex:0]; }`;
export const CANARY = '[canary.next stringByAppendingFormat:@" %d %@", canary.age, [canary class]]';
export const CANARY_SAYS = 'alive and well 7 Pet';

/** Defines a class, then runs statements. */
const withClass = (methods, statements = '') =>
  `@interface Odd : Pet @end @implementation Odd ${methods} @end ${statements}`;
const RAISE = '[NSException raise:@"Odd" format:@"odd"];';
const NEST = (depth) => `id a = @[]; for (int i = 0; i < ${depth}; i++) @autoreleasepool { a = @[a]; }`;

const CYCLE = 'NSMutableArray *a = [NSMutableArray new]; [a addObject:a];';
const DOUBLING = 'id a = repeated(@"x", 9999); for (int i = 0; i < 60; i++) a = @[a, a];';

/** Each prints once it is under way, and then must obey an interrupt. */
export const ENDLESS = [
  'GO for (;;) {}',
  'GO for (;;) @try { for (;;) {} } @catch (...) {} @finally { for (;;) {} }',
  withClass('+ (void)load { GO for (;;) {} }'),
  withClass('+ (void)initialize { GO for (;;) {} }', '[Odd new];'),
  withClass('- (void)dealloc { GO for (;;) {} }', '[Odd new];'),
  withClass('- (void)dealloc { for (;;) {} }', '{ __autoreleasing Odd *o = [Odd new]; GO for (;;) {} }'),
  withClass('- (void)dealloc { for (;;) sleep(1); }', '{ __autoreleasing Odd *o = [Odd new]; GO for (;;) {} }'),
  withClass('- (void)dealloc { GO [Odd new]; }', '[Odd new];'),
  withClass('- (NSString *)description { GO for (;;) {} }', '[Odd new]'),
  withClass('- (NSString *)description { GO for (;;) {} }', '@throw [Odd new];'),
  withClass(
    '- (id)forwardingTargetForSelector:(SEL)s { static int n; if (!n++) GO; sleep(9); return self; }',
    '[(id)[Odd new] count];',
  ),
  '[@[@1, @2] sortedArrayUsingComparator:^NSComparisonResult(id a, id b) { GO for (;;) {} }];',
  'GO sleep(100000);',
  'GO getchar();',
  'GO [NSTimer scheduledTimerWithTimeInterval:0 repeats:YES block:^(NSTimer *t) {}]; [NSRunLoop.currentRunLoop run];',
  'void again(void) { dispatch_async(dispatch_get_main_queue(), ^{ again(); }); } GO again();',
  'GO for (;;) puts("more and more");',
  'GO for (;;) JupyterDisplay(@1);',
  '{ char *p = malloc(1 << 22); GO for (;;) memset(p, 1, 1 << 22); }',
  '{ NSString *s = repeated(@"ab", 1 << 20); GO for (;;) @autoreleasepool { [s uppercaseString]; } }',
  '{ NSString *s = repeated(@"a", 1 << 20), *t = [repeated(@"a", 1 << 14) stringByAppendingString:@"b"]; GO for (;;) [s rangeOfString:t options:NSCaseInsensitiveSearch | NSDiacriticInsensitiveSearch]; }',
  '{ char *s = calloc(1, 1 << 22), *t = calloc(1, 1 << 21); memset(s, 97, (1 << 22) - 1); memset(t, 97, 1 << 20); t[1 << 20] = 98; GO for (;;) strstr(s, t); }',
  '{ id a = @[], b = @[]; for (int i = 0; i < 60; i++) { a = @[a, a]; b = @[b, b]; } GO [a isEqual:b]; }',
  '{ NSMutableArray *a = [NSMutableArray new]; for (int i = 0; i < 200000; i++) [a addObject:canary]; NSMutableArray *b = [NSMutableArray new]; for (int i = 0; i < 50000; i++) [b addObject:[NSObject new]]; GO for (;;) [a removeObjectsInArray:b]; }',
  'GO dispatch_apply(1L << 60, DISPATCH_APPLY_AUTO, ^(size_t i) {});',
  'GO [[NSIndexSet indexSetWithIndexesInRange:NSMakeRange(0, 1L << 50)] enumerateIndexesUsingBlock:^(NSUInteger i, BOOL *s) {}];',
  'GO for (;;) [repeated(@"a", 60) rangeOfString:@"(a+)+\\\\1b" options:NSRegularExpressionSearch];',
  '{ NSString *s = repeated(@"a", 60); GO for (;;) [[NSRegularExpression regularExpressionWithPattern:@"(a*)*\\\\1b" options:0 error:NULL] numberOfMatchesInString:s options:0 range:NSMakeRange(0, 60)]; }',
  '{ NSString *s = repeated(@"a", 60); GO for (;;) [[NSPredicate predicateWithFormat:@"SELF LIKE %@", [repeated(@"*a", 40) stringByAppendingString:@"b"]] evaluateWithObject:s]; }',
  '{ id a = @[]; for (int i = 0; i < 60; i++) a = @[a, a]; GO [NSJSONSerialization isValidJSONObject:a]; }',
  'GO for (;;) [NSDecimalNumber.one decimalNumberByRaisingToPower:NSIntegerMax];',
  'GO for (;;) [NSCalendar.currentCalendar dateByAddingUnit:NSCalendarUnitMonth value:1L << 50 toDate:NSDate.date options:0];',
  '%%timeit\nstatic int n; if (!n++) GO; for (;;) {}',
  '%%trace --memory\nGO for (;;) [[Pet new] bark];',
].map((code) => code.replaceAll('GO', '{ static int once; if (!once++) puts("go"); }'));

const hoard = (expression) =>
  `{ for (long i = 0;; i++) @autoreleasepool { (void)(__bridge_retained void *)${expression}; } }`;

/** `[code, ename]`. Several names mean that either is right. */
export const FAULTS = [
  ['int down(int n) { return down(n + 1) + 1; } down(0)', 'StackOverflow'],
  [withClass('+ (void)load { [self load]; }'), 'StackOverflow'],
  [
    withClass('- (NSString *)description { return [NSString stringWithFormat:@"%@", self]; }', '[Odd new]'),
    'StackOverflow',
  ],
  [
    withClass(
      '- (void)bark { [[Pet new] setNext:[NSMutableArray arrayWithObject:self]]; free(malloc(99)); [self bark]; }',
      '[[Odd new] bark];',
    ),
    'StackOverflow OutOfMemory',
  ],
  [withClass('- (void)dealloc { [self bark]; } - (void)bark { [self bark]; }', '[Odd new];'), 'StackOverflow'],
  [
    withClass('- (id)forwardingTargetForSelector:(SEL)s { return [Odd new]; }', '[(id)[Odd new] count];'),
    'StackOverflow OutOfMemory',
  ],
  ['void deep(void) { @try { deep(); } @catch (...) { deep(); } @finally { deep(); } } deep();', 'StackOverflow'],
  [
    'void sink(void) { dispatch_sync(dispatch_queue_create("q", NULL), ^{ sink(); }); } sink();',
    'StackOverflow OutOfMemory',
  ],
  ['void hold(void) { @synchronized(canary) { @autoreleasepool { hold(); } } } hold();', 'StackOverflow'],
  [`{ ${CYCLE} NSLog(@"%@", a); }`, 'StackOverflow'],
  ['{ NSMutableDictionary *d = [NSMutableDictionary new]; d[@"d"] = d; NSLog(@"%@", d); }', 'StackOverflow'],
  ['{ NSMutableSet *s = [NSMutableSet new]; [s addObject:s]; NSLog(@"%@", s); }', 'StackOverflow'],
  [
    '{ NSMutableArray *a = [NSMutableArray new], *b = [NSMutableArray new]; [a addObject:a]; [b addObject:b]; [a isEqual:b]; }',
    'StackOverflow',
  ],
  [`{ ${NEST(100_000)} [a description]; }`, 'StackOverflow OutOfMemory'],
  [`{ ${DOUBLING} [a description]; }`, 'OutOfMemory'],
  [
    `{ ${CYCLE} [NSJSONSerialization dataWithJSONObject:a options:0 error:NULL]; }`,
    'StackOverflow NSInvalidArgumentException',
  ],
  [`{ ${CYCLE} [a valueForKey:@"x"]; }`, 'StackOverflow OutOfMemory'],
  [`{ ${DOUBLING} [NSJSONSerialization dataWithJSONObject:a options:0 error:NULL]; }`, 'OutOfMemory'],
  [
    `{ ${DOUBLING} [NSPropertyListSerialization dataWithPropertyList:a format:NSPropertyListXMLFormat_v1_0 options:0 error:NULL]; }`,
    'OutOfMemory',
  ],
  ['%%no-arc\n[@"alive and well" dealloc];', 'EXC_BAD_ACCESS'],
  ['[[NSOperationQueue new] addOperation:(id)canary.next];', 'EXC_BAD_ACCESS NSInvalidArgumentException'],
  ['void fill(NSString **p) { *p = @""; } { NSString *s; fill(&*s); }', 'CompileError'],
  ['NSMapGet((id)@[], NULL);', 'EXC_BAD_ACCESS'],
  ['%%no-arc\nobject_copy(@[], 0);', 'NotSupported'],
  ['for (char *p = malloc(1);; p++) *p = 1;', 'EXC_BAD_ACCESS'],
  ['{ int n; for (int *p = &n;; p--) *p = -1; }', 'EXC_BAD_ACCESS'],
  ['{ Pet *p = [Pet new]; memset((__bridge void *)p, 0xff, 1 << 20); }', 'EXC_BAD_ACCESS'],
  [withClass(`- (void)dealloc { ${RAISE} }`, '[Odd new];'), 'Odd'],
  [withClass(`+ (void)initialize { ${RAISE} }`, '[Odd new];'), 'Odd'],
  [withClass(`+ (void)load { ${RAISE} }`), 'Odd'],
  ['class_setSuperclass([NSObject class], [Pet class]);', 'SIGABRT'],
  ['@interface Kit : Pet @end @interface Pet : Kit @end', 'CompileError'],
  ['dispatch_semaphore_wait(dispatch_semaphore_create(0), DISPATCH_TIME_FOREVER);', 'Deadlock'],
  ['[NSThread sleepForTimeInterval:INFINITY];', 'Deadlock'],
  ['@synchronized(canary) { [NSThread sleepForTimeInterval:INFINITY]; }', 'Deadlock'],
  ['printf("%2000000000d", 1);', 'OutOfMemory'],
  ['printf("%.2000000000f", 1.0);', 'OutOfMemory'],
  ['[NSString stringWithFormat:@"%*s", INT_MAX, ""];', 'OutOfMemory'],
  ['repeated(@"x", 1L << 40);', 'OutOfMemory'],
  ['char vast[1L << 40];', 'CompileError'],
];

/** Each must end in `OutOfMemory`. */
export const HOARDERS = [
  'for (;;) malloc(1);',
  'for (;;) malloc(1 << 20);',
  '{ void *p = NULL; for (long n = 1;; n *= 2) p = realloc(p, n); }',
  'for (;;) strdup("some text");',
  hoard('[Pet new]'),
  hoard('[NSString stringWithFormat:@"the string number %ld", i]'),
  hoard('[NSMutableData dataWithLength:4096]'),
  hoard('[NSMutableDictionary new]'),
  hoard('[NSMutableSet setWithObject:canary]'),
  hoard('[^{ return i; } copy]'),
  hoard('[NSException exceptionWithName:@"n" reason:@"r" userInfo:nil]'),
  hoard('dispatch_queue_create("q", NULL)'),
  hoard('[NSOperationQueue new]'),
  'for (;;) [NSMutableArray array];',
  '{ NSMutableString *s = [@"x" mutableCopy]; for (;;) [s appendString:s]; }',
  '{ NSMutableString *s = [NSMutableString new]; for (;;) [s appendString:@"0123456789abcdef"]; }',
  '{ NSMutableData *d = [NSMutableData new]; for (;;) [d appendBytes:"0123456789abcdef" length:16]; }',
  '{ NSMutableArray *a = [NSMutableArray new]; for (;;) [a addObject:canary]; }',
  '{ NSMutableArray *a = [@[canary] mutableCopy]; for (;;) [a addObjectsFromArray:[a copy]]; }',
  '{ NSMutableDictionary *d = [NSMutableDictionary new]; for (long i = 0;; i++) d[@(i)] = canary; }',
  '{ NSMutableSet *s = [NSMutableSet new]; for (long i = 0;; i++) [s addObject:@(i)]; }',
  '{ NSMutableIndexSet *s = [NSMutableIndexSet new]; for (long i = 0;; i += 2) [s addIndex:i]; }',
  'for (long i = 1;; i++) objc_setAssociatedObject(canary, (void *)i, canary, OBJC_ASSOCIATION_ASSIGN);',
  '{ char name[32]; for (long i = 0;; i++) { sprintf(name, "s%ld", i); sel_registerName(name); } }',
  '{ char name[32]; for (long i = 0;; i++) { sprintf(name, "C%ld", i); objc_registerClassPair(objc_allocateClassPair([Pet class], name, 0)); } }',
  '{ char name[32]; for (long i = 0;; i++) { sprintf(name, "P%ld", i); objc_registerProtocol(objc_allocateProtocol(name)); } }',
  '{ char name[32]; for (long i = 0;; i++) { sprintf(name, "m%ld", i); class_addMethod([Pet class], sel_registerName(name), (IMP)abort, "v@:"); } }',
  'for (long i = 0;; i++) imp_implementationWithBlock(^(id self) { return i; });',
  'for (;;) [NSTimer scheduledTimerWithTimeInterval:1000 repeats:NO block:^(NSTimer *t) {}];',
  'for (;;) dispatch_after(dispatch_time(DISPATCH_TIME_NOW, 1000 * NSEC_PER_SEC), dispatch_get_main_queue(), ^{});',
  'for (;;) dispatch_async(dispatch_get_main_queue(), ^{});',
  'for (;;) [NSOperationQueue.mainQueue addOperationWithBlock:^{}];',
  'for (;;) [NSNotificationCenter.defaultCenter addObserver:canary selector:@selector(bark) name:@"n" object:nil];',
  'for (;;) [canary addObserver:canary forKeyPath:@"unused" options:0 context:NULL];',
  'for (;;) atexit(abort);',
  'for (;;) { pthread_t t; pthread_create(&t, NULL, (void *(*)(void *))strdup, "x"); }',
];

/** These would overflow a native stack, and must simply work. */
export const MARATHONS = [
  'assert(![NSJSONSerialization JSONObjectWithData:[repeated(@"[", NODES) dataUsingEncoding:4] options:0 error:NULL]);',
  'assert(![NSPropertyListSerialization propertyListWithData:[repeated(@"<array>", NODES) dataUsingEncoding:4] options:0 format:NULL error:NULL]);',
  'assert([repeated(@"ab", NODES) rangeOfString:@"^(a|b)*$" options:NSRegularExpressionSearch].length);',
  '{ Pet *head = nil; for (int i = 0; i < NODES; i++) { Pet *p = [Pet new]; p.next = head; head = p; } }',
  `{ ${NEST('NODES')} }`,
  '{ void (^b)(void) = ^{}; for (int i = 0; i < NODES; i++) { void (^c)(void) = b; b = ^{ c(); }; } }',
];
