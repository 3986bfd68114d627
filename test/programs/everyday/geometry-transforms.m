#import <Foundation/Foundation.h>
#import <CoreGraphics/CoreGraphics.h>

#define DEGREES_TO_RADIANS(angle) ((angle) / 180.0 * M_PI)

typedef NS_OPTIONS(NSUInteger, Edges) { EdgeLeft = 1 << 0, EdgeTop = 1 << 1 };
typedef struct __attribute__((objc_boxable)) { CGFloat width; Edges edges; } Border;

CG_INLINE CGPoint Center(CGRect rect) { return (CGPoint){CGRectGetMidX(rect), CGRectGetMidY(rect)}; }

static CGRect AspectFit(CGSize size, CGRect box) {
    CGFloat scale = MIN(box.size.width / size.width, box.size.height / size.height);
    CGSize fitted = CGSizeApplyAffineTransform(size, CGAffineTransformMakeScale(scale, scale));
    return CGRectIntegral(CGRectMake(Center(box).x - fitted.width / 2, Center(box).y - fitted.height / 2, fitted.width, fitted.height));
}

int main(void) {
    @autoreleasepool {
        CGRect box = {CGPointZero, {200, 100}}, slice, rest;
        NSLog(@"%@", NSStringFromRect(NSRectFromCGRect(AspectFit(CGSizeMake(40, 40), box)))); // expect: {{50, 0}, {100, 100}}
        CGRectDivide(box, &slice, &rest, 30, CGRectMinXEdge);
        NSLog(@"%@", NSStringFromRect(CGRectInset(rest, 5, 5))); // expect: {{35, 5}, {160, 90}}

        CGAffineTransform turn = CGAffineTransformRotate(CGAffineTransformMakeTranslation(10, 0), DEGREES_TO_RADIANS(90));
        CGPoint moved = CGPointApplyAffineTransform(CGPointMake(1, 2), turn);
        NSLog(@"%.1f %.1f %.0f", moved.x, moved.y, atan2(turn.b, turn.a) * 180 / M_PI); // expect: 8.0 1.0 90
        CGPoint back = CGPointApplyAffineTransform(moved, CGAffineTransformInvert(turn));
        NSLog(@"%.1f %.1f %d", back.x, back.y, CGAffineTransformIsIdentity(CGAffineTransformIdentity)); // expect: 1.0 2.0 1
        CGRect bounds = CGRectApplyAffineTransform(box, turn);
        NSLog(@"%.0f %.0f", bounds.size.width, bounds.size.height); // expect: 100 200

        Border border = {1.5, EdgeLeft | EdgeTop}, copy;
        NSValue *boxed = @(border);
        [boxed getValue:&copy size:sizeof copy];
        NSLog(@"%g %lu %s", copy.width, copy.edges, boxed.objCType); // expect: 1.5 3 {?=dQ}
        CGVector push = CGVectorMake(3, 4);
        NSLog(@"%g %@", hypot(push.dx, push.dy), @(NSMakePoint(1, 2))); // expect: 5 NSPoint: {1, 2}
    }
}
