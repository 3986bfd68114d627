#import <Foundation/Foundation.h>

@interface Printer : NSObject <NSXMLParserDelegate>
@end
@implementation Printer
- (void)parser:(NSXMLParser *)parser didStartElement:(NSString *)name namespaceURI:(NSString *)uri qualifiedName:(NSString *)qName attributes:(NSDictionary *)attributes {
    NSLog(@"%@ %@ %@ %@ line %ld", name, uri, qName, attributes[@"v"], parser.lineNumber);
    if ([name isEqual:@"stop"]) [parser abortParsing];
}
@end

static void Parse(NSString *xml) {
    Printer *printer = [Printer new];
    NSXMLParser *parser = [[NSXMLParser alloc] initWithStream:[NSInputStream inputStreamWithData:[xml dataUsingEncoding:NSUTF8StringEncoding]]];
    parser.delegate = printer;
    parser.shouldProcessNamespaces = YES;
    if (![parser parse]) NSLog(@"error %ld", parser.parserError.code);
}

int main(void) {
    Parse(@"<a xmlns='u' xmlns:p='w'>\n<p:b v='&#x41;&lt;'/></c>");
    // expect: a u a (null) line 1
    // expect: b w p:b A< line 2
    // expect: error 76
    Parse(@"<stop xmlns='u'><b/></stop>");
    // expect: stop u stop (null) line 1
    // expect: error 512

    NSOutputStream *output = [NSOutputStream outputStreamToFileAtPath:@"list.json" append:NO];
    [output open];
    NSLog(@"%ld", [NSJSONSerialization writeJSONObject:@[ @1, @2 ] toStream:output options:0 error:NULL]); // expect: 5
    [output close];
    NSInputStream *input = [NSInputStream inputStreamWithFileAtPath:@"list.json"];
    [input open];
    NSLog(@"%@", [[NSJSONSerialization JSONObjectWithStream:input options:0 error:NULL] lastObject]); // expect: 2
    input = [NSInputStream inputStreamWithFileAtPath:@"absent"];
    [input open];
    NSLog(@"%d %ld", input.streamStatus == NSStreamStatusError, input.streamError.code); // expect: 1 2
}
