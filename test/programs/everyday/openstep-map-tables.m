// no-arc
#import <Foundation/Foundation.h>

static NSMapTable *registry = NULL;

static void Register(NSString *word)
{
    NSInteger seen = (NSInteger)NSMapGet(registry, word);
    NSMapInsert(registry, word, (void *)(seen + 1));
}

int main(void)
{
    NSAutoreleasePool *pool = [NSAutoreleasePool new];
    NSArray *words = [@"to be or not to be" componentsSeparatedByString:@" "];
    NSMapEnumerator walk;
    NSHashTable *unique;
    void *key, *value;
    unsigned i;
    long total = 0;
    char *buffer;

    registry = NSCreateMapTable(NSObjectMapKeyCallBacks, NSIntegerMapValueCallBacks, 0);
    unique = NSCreateHashTable(NSObjectHashCallBacks, 0);
    for (i = 0; i < [words count]; i++) {
        Register([words objectAtIndex:i]);
        NSHashInsert(unique, [words objectAtIndex:i]);
    }
    printf("%lu %ld\n", NSCountMapTable(registry), (long)NSMapGet(registry, @"be")); // expect: 4 2
    walk = NSEnumerateMapTable(registry);
    while (NSNextMapEnumeratorPair(&walk, &key, &value))
        total += (long)value;
    NSEndMapTableEnumeration(&walk);
    printf("%ld\n", total); // expect: 6
    NSHashRemove(unique, @"or");
    printf("%lu %d\n", NSCountHashTable(unique), NSHashGet(unique, @"not") != NULL); // expect: 3 1
    NSFreeHashTable(unique);
    NSFreeMapTable(registry);

    buffer = NSZoneMalloc(NSDefaultMallocZone(), 16);
    [@"zone" getCString:buffer maxLength:16 encoding:[NSString defaultCStringEncoding]];
    puts(buffer); // expect: zone
    NSZoneFree(NSDefaultMallocZone(), buffer);
    NS_DURING
        [NSException raise:NSGenericException format:@"code %d", 7];
    NS_HANDLER
        NSLog(@"%@", [localException reason]); // expect: code 7
    NS_ENDHANDLER
    printf("%x\n", NSSwapHostIntToBig(0x11223344)); // expect: 44332211
    [pool release];
    return 0;
}
