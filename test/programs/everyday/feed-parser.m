// no-arc
#import <Foundation/Foundation.h>

@interface FeedReader : NSObject <NSXMLParserDelegate> {
    NSMutableString *text;
    NSMutableDictionary *item;
@public
    NSMutableArray *items;
}
@end

@implementation FeedReader
- (void)parserDidStartDocument:(NSXMLParser *)parser { items = [NSMutableArray array]; }
- (void)parser:(NSXMLParser *)parser didStartElement:(NSString *)element namespaceURI:(NSString *)uri
    qualifiedName:(NSString *)qName attributes:(NSDictionary *)attributes {
    if ([element isEqualToString:@"item"]) item = [[attributes mutableCopy] autorelease];
    text = [NSMutableString string];
}
- (void)parser:(NSXMLParser *)parser foundCharacters:(NSString *)string { [text appendString:string]; }
- (void)parser:(NSXMLParser *)parser foundCDATA:(NSData *)block {
    [text appendString:[[[NSString alloc] initWithData:block encoding:NSUTF8StringEncoding] autorelease]];
}
- (void)parser:(NSXMLParser *)parser didEndElement:(NSString *)element namespaceURI:(NSString *)uri
    qualifiedName:(NSString *)qName {
    if ([element isEqualToString:@"title"]) [item setObject:text forKey:element];
    if ([element isEqualToString:@"item"]) [items addObject:item];
}
- (void)parser:(NSXMLParser *)parser parseErrorOccurred:(NSError *)error { NSLog(@"%@", [error domain]); }
@end

static BOOL Read(NSString *xml, FeedReader *reader) {
    NSXMLParser *parser = [[[NSXMLParser alloc] initWithData:[xml dataUsingEncoding:NSUTF8StringEncoding]] autorelease];
    [parser setDelegate:reader];
    [parser setShouldResolveExternalEntities:NO];
    return [parser parse];
}

int main(void) {
    NSAutoreleasePool *pool = [[NSAutoreleasePool alloc] init];
    FeedReader *reader = [[FeedReader new] autorelease];
    Read(@"<?xml version=\"1.0\"?><rss><!-- news --><item id=\"1\"><title>Salt &amp; pepper</title></item>"
          "<item id='2'><title><![CDATA[a < b]]></title><br/></item></rss>", reader);
    for (NSDictionary *item in reader->items) NSLog(@"%@: %@", [item valueForKey:@"id"], [item valueForKey:@"title"]);
    // expect: 1: Salt & pepper
    // expect: 2: a < b
    NSLog(@"%d", Read(@"<rss><item></rss>", reader));
    // expect: NSXMLParserErrorDomain
    // expect: 0
    [pool release];
    return 0;
}
