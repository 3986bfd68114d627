#import <Foundation/Foundation.h>

@interface Fraction : NSObject
@property int numerator, denominator;
-(void) setTo: (int) n over: (int) d;
-(Fraction *) add: (Fraction *) f;
-(void) print;
@end

@implementation Fraction
@synthesize numerator, denominator;
-(void) setTo: (int) n over: (int) d { numerator = n; denominator = d; }
-(void) reduce
{
    int u = abs (numerator), v = denominator, temp;
    while (v != 0) { temp = u % v; u = v; v = temp; }
    numerator /= u;
    denominator /= u;
}
-(Fraction *) add: (Fraction *) f
{
    Fraction *result = [[Fraction alloc] init];
    [result setTo: numerator * f.denominator + denominator * f.numerator over: denominator * f.denominator];
    [result reduce];
    return result;
}
-(void) print { NSLog (@"%i/%i = %g", numerator, denominator, (double) numerator / denominator); }
@end

int main (int argc, char * argv[])
{
    @autoreleasepool {
        Fraction *sum = [[Fraction alloc] init], *next = [[Fraction alloc] init];
        int n, d;
        char operator;
        [sum setTo: 0 over: 1];
        // stdin: + 1/4
        // stdin: + 1/2
        // stdin: = 0/0
        while (scanf (" %c %i/%i", &operator, &n, &d) == 3 && operator != '=') {
            [next setTo: n over: d];
            sum = [sum add: next];
        }
        [sum print]; // expect: 3/4 = 0.75
        NSMutableString *text = [NSMutableString stringWithString: @"This is string A"];
        [text insertString: @" mutable" atIndex: 7];
        [text deleteCharactersInRange: [text rangeOfString: @" A"]];
        [text replaceOccurrencesOfString: @"is" withString: @"X" options: 0 range: NSMakeRange (0, text.length)];
        NSLog (@"%@|%@", text, text.capitalizedString); // expect: ThX X mutable string|Thx X Mutable String
    }
    return 0;
}
