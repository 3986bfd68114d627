// An everyday Foundation program, in the dialect that GNUstep's runtime also takes: a small lending library.
#import <Foundation/Foundation.h>

typedef NS_ENUM(NSInteger, Genre) { GenrePoetry, GenreScience, GenreTravel, GenreCount };

static NSString *const LendingErrorDomain = @"LendingErrorDomain";
static NSString *const BookLentNotification = @"BookLentNotification";
static const NSUInteger MostLoans = 3;

static NSString *NameOfGenre(Genre genre) {
    switch (genre) {
        case GenrePoetry: return @"poetry";
        case GenreScience: return @"science";
        default: return @"travel";
    }
}

static void Say(NSString *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    NSString *line = [[NSString alloc] initWithFormat:format arguments:arguments];
    va_end(arguments);
    puts([line UTF8String]);
    [line release];
}

@interface NSString (Words)
- (NSArray *)words;
- (NSString *)initials;
@end

@implementation NSString (Words)
- (NSArray *)words {
    return [[self lowercaseString] componentsSeparatedByCharactersInSet:[NSCharacterSet whitespaceCharacterSet]];
}

- (NSString *)initials {
    NSMutableString *initials = [NSMutableString string];
    for (NSString *word in [self words]) [initials appendString:[[word substringToIndex:1] uppercaseString]];
    return initials;
}
@end

@interface Book : NSObject <NSCopying> {
    NSString *_title;
    Genre _genre;
    NSInteger _pages;
}
@property (nonatomic, copy) NSString *title;
@property (nonatomic) Genre genre;
@property (nonatomic) NSInteger pages;
+ (instancetype)bookWithTitle:(NSString *)title genre:(Genre)genre pages:(NSInteger)pages;
@end

@implementation Book
@synthesize title = _title, genre = _genre, pages = _pages;

+ (instancetype)bookWithTitle:(NSString *)title genre:(Genre)genre pages:(NSInteger)pages {
    Book *book = [[[self alloc] init] autorelease];
    book.title = title;
    book.genre = genre;
    book.pages = pages;
    return book;
}

- (id)copyWithZone:(NSZone *)zone {
    return [[[self class] bookWithTitle:_title genre:_genre pages:_pages] retain];
}

- (BOOL)isEqual:(id)other {
    return [other isKindOfClass:[Book class]] && [[other title] isEqualToString:_title];
}

- (NSUInteger)hash {
    return [_title hash];
}

- (NSComparisonResult)compare:(Book *)other {
    return [_title caseInsensitiveCompare:other.title];
}

- (NSString *)description {
    return [NSString stringWithFormat:@"%@ (%@, %ld pages)", _title, NameOfGenre(_genre), (long)_pages];
}

- (void)dealloc {
    [_title release];
    [super dealloc];
}
@end

@interface Library : NSObject {
    NSMutableArray *_books;
    NSMutableDictionary *_borrowers;
    NSUInteger _announced;
}
- (void)addBook:(Book *)book;
- (BOOL)lend:(Book *)book to:(NSString *)reader error:(NSError **)error;
- (void)report;
@end

@implementation Library
- (instancetype)init {
    if ((self = [super init])) {
        _books = [[NSMutableArray alloc] init];
        _borrowers = [[NSMutableDictionary alloc] init];
        [[NSNotificationCenter defaultCenter] addObserver:self selector:@selector(lent:) name:BookLentNotification object:self];
    }
    return self;
}

- (void)lent:(NSNotification *)notification {
    _announced++;
}

- (void)addBook:(Book *)book {
    if ([_books containsObject:book]) [NSException raise:NSInvalidArgumentException format:@"%@ is here already", book.title];
    [_books addObject:book];
}

- (BOOL)lend:(Book *)book to:(NSString *)reader error:(NSError **)error {
    NSString *problem = nil;
    if ([_borrowers objectForKey:book]) problem = @"it is out";
    else if ([[_borrowers allKeysForObject:reader] count] >= MostLoans) problem = @"too many loans";
    if (problem) {
        NSDictionary *info = [NSDictionary dictionaryWithObject:problem forKey:NSLocalizedDescriptionKey];
        if (error) *error = [NSError errorWithDomain:LendingErrorDomain code:1 userInfo:info];
        return NO;
    }
    [_borrowers setObject:reader forKey:book];
    [[NSNotificationCenter defaultCenter] postNotificationName:BookLentNotification object:self];
    return YES;
}

- (void)report {
    NSInteger pagesByGenre[GenreCount] = {0};
    NSCountedSet *words = [NSCountedSet set];
    for (Book *book in [_books sortedArrayUsingSelector:@selector(compare:)]) {
        NSString *reader = [_borrowers objectForKey:book];
        Say(@"%@: %@", book, reader ? [reader initials] : @"on the shelf");
        pagesByGenre[book.genre] += book.pages;
        [words addObjectsFromArray:[book.title words]];
    }
    for (Genre genre = GenrePoetry; genre < GenreCount; genre++) {
        Say(@"%8s %5ld", [NameOfGenre(genre) UTF8String], (long)pagesByGenre[genre]);
    }
    NSSortDescriptor *longestFirst = [NSSortDescriptor sortDescriptorWithKey:@"pages" ascending:NO];
    NSArray *byLength = [_books sortedArrayUsingDescriptors:[NSArray arrayWithObject:longestFirst]];
    Say(@"longest: %@", [[byLength objectAtIndex:0] title]);
    Say(@"pages: %@", [[byLength valueForKey:@"pages"] componentsJoinedByString:@", "]);
    Say(@"'of' stands %lu times; %lu loans", (unsigned long)[words countForObject:@"of"], (unsigned long)_announced);
}

- (void)dealloc {
    [[NSNotificationCenter defaultCenter] removeObserver:self];
    [_books release];
    [_borrowers release];
    [super dealloc];
}
@end

static NSArray *ReadCatalogue(NSString *text) {
    NSMutableArray *books = [NSMutableArray array];
    for (NSString *line in [text componentsSeparatedByString:@"\n"]) {
        NSScanner *scanner = [NSScanner scannerWithString:line];
        NSInteger genre, pages;
        NSString *title;
        if (![scanner scanInteger:&genre] || ![scanner scanInteger:&pages]) continue;
        [scanner scanUpToString:@";" intoString:&title];
        [books addObject:[Book bookWithTitle:title genre:genre pages:pages]];
    }
    return books;
}

int main(void) {
    @autoreleasepool {
        Library *library = [[[Library alloc] init] autorelease];
        NSArray *books = ReadCatalogue(@"0 96 Songs of the Harbour;\n"
                                       @"1 412 A Short Account of Tides;\n"
                                       @"not a book\n"
                                       @"2 230 North by Slow Train;\n"
                                       @"1 305 The Habits of Moss;\n"
                                       @"2 188 Seven Bridges;");
        for (Book *book in books) [library addBook:book];
        Book *twin = [[[books lastObject] copy] autorelease];
        if ([books containsObject:twin]) {
            twin.title = [twin.title stringByReplacingOccurrencesOfString:@"Seven" withString:@"Eight"];
            [library addBook:twin];
        }
        for (NSString *reader in [NSArray arrayWithObjects:@"first reader", @"second reader", nil]) {
            for (Book *book in [books subarrayWithRange:NSMakeRange(0, 4)]) {
                NSError *error = nil;
                if ([library lend:book to:reader error:&error]) continue;
                Say(@"%@ cannot have %@: %@", reader, book.title, [error localizedDescription]);
            }
        }
        [library report];
    }
    return 0;
}
