// no-arc
extern uintptr_t _objc_rootRetainCount(id);
extern void objc_setProperty(id, SEL, ptrdiff_t, id, BOOL, signed char);
extern id objc_getProperty(id, SEL, ptrdiff_t, BOOL);
extern void objc_storeStrong(id *, id);
extern id objc_initWeak(id *, id);

@interface Holder : NSObject { id held; }
@end
@implementation Holder
@end

int main(void) {
    Holder *holder = [Holder new];
    id thing = [NSObject new], strong = nil, weak;
    objc_setProperty(holder, NULL, 8, thing, NO, 0);
    objc_storeStrong(&strong, thing);
    objc_initWeak(&weak, thing);
    printf("%d %lu\n", objc_getProperty(holder, NULL, 8, NO) == thing, _objc_rootRetainCount(thing)); // expect: 1 3
    objc_setProperty(holder, NULL, 8, nil, NO, 0);
    objc_storeStrong(&strong, nil);
    [thing release];
    printf("%d\n", objc_loadWeak(&weak) == nil); // expect: 1
    printf("%d\n", (id)11 == (id)(10 + 1));      // expect: 1
}
