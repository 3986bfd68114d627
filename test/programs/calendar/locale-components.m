// An identifier comes apart and goes together again, and the countries are those of ISO 3166.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(void) {
    NSDictionary *parts = [NSLocale componentsFromLocaleIdentifier:@"zh_Hant_TW"];
    NSLog(@"%@ %@", parts[NSLocaleScriptCode], [NSLocale localeIdentifierFromComponents:parts]); // expect: Hant zh_Hant_TW
    NSLog(@"%lu %@", NSLocale.ISOCountryCodes.count, NSLocale.ISOCountryCodes.firstObject); // expect: 249 AD
}
