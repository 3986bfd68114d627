import { refusal, topic } from '../entries';

export const refusalsTopic = topic('The rest of Foundation', [
  refusal(
    `NSURLSession NSURLSessionConfiguration NSURLSessionTask NSURLSessionDataTask NSURLSessionDownloadTask NSURLSessionUploadTask NSURLSessionWebSocketTask NSURLSessionDelegate
    NSURLSessionDataDelegate NSURLSessionTaskDelegate NSURLSessionDownloadDelegate NSURLConnection NSURLConnectionDelegate NSURLConnectionDataDelegate NSURLDownload NSURLRequest
    NSMutableURLRequest NSURLResponse NSHTTPURLResponse NSURLCache NSCachedURLResponse NSURLProtocol NSURLCredential NSURLCredentialStorage NSURLProtectionSpace NSURLAuthenticationChallenge
    NSURLHandle NSHTTPCookie NSHTTPCookieStorage NSHost NSNetService NSNetServiceBrowser NSSocketPort NSSocketPortNameServer CFSocketRef CFSocketCreate CFHostRef CFHTTPMessageRef
    CFStreamCreatePairWithSocketToHost sockaddr_in in_addr_t socklen_t inet_addr inet_ntoa inet_ntop inet_pton recv recvfrom sendto setsockopt getifaddrs`,
    'it opens no network connection',
  ),
  refusal(
    `NSTask NSPipe NSUserUnixTask NSConnection NSDistantObject NSDistributedLock NSDistributedNotificationCenter NSPortCoder NSPortMessage NSPortNameServer NSMessagePort
    NSMachBootstrapServer NSProtocolChecker NSXPCConnection NSXPCInterface NSXPCListener`,
    'it neither starts nor talks to other processes',
  ),
  refusal(
    'NSXMLDocument NSXMLElement NSXMLNode NSXMLDTD NSXMLDTDNode NSXMLParser NSXMLParserDelegate NSXMLElementKind NSXMLTextKind NSXMLDocumentTidyXML NSXMLDocumentTidyHTML NSXMLNodePrettyPrint',
    'the only XML that it reads is property lists',
  ),
  refusal(
    'NSGarbageCollector NSAllocateCollectable NSReallocateCollectable NSMakeCollectable CFMakeCollectable',
    'macOS no longer has garbage collection',
  ),
  refusal(
    `NSAppleScript NSAppleEventDescriptor NSAppleEventManager NSScriptCommand NSUserNotification NSUserNotificationCenter NSUserActivity NSMetadataQuery NSMetadataItem
    NSUbiquitousKeyValueStore NSFileCoordinator NSFileVersion NSSpellServer NSLinguisticTagger NSOrthography NSDataDetector NSExtensionContext NSItemProvider NSBackgroundActivityScheduler
    CFPreferencesCopyAppValue CFPreferencesSetAppValue CFNotificationCenterGetDarwinNotifyCenter CFBundleGetMainBundle CFBundleRef`,
    "it needs a Mac's services",
  ),
  refusal('NSArchiver NSUnarchiver', 'use NSKeyedArchiver and NSKeyedUnarchiver'),
  refusal(
    'NSCalendarDate NSDateComponentsFormatter NSDateIntervalFormatter NSRelativeDateTimeFormatter NSDateInterval CFCalendarRef CFDateFormatterRef CFTimeZoneRef',
    'use NSDate, NSCalendar and NSDateFormatter',
  ),
  refusal(
    'NSStream NSInputStream NSOutputStream NSStreamDelegate NSFileWrapper CFReadStreamRef CFWriteStreamRef',
    'use NSFileHandle or NSData',
  ),
  refusal(
    'NSFileOwnerAccountName NSFileGroupOwnerAccountName NSFileSystemFileNumber NSFileSystemSize NSFileSystemFreeSize NSFileProtectionKey NSURLIsDirectoryKey NSURLNameKey NSURLFileSizeKey',
    "a file's attributes are its size, type, dates and permissions",
  ),
  refusal(
    `CFUUIDRef CFUUIDCreate CFUUIDCreateString CFURLCreateWithString CFURLCreateStringByAddingPercentEscapes CFStringTransform CFStringTokenizerRef CFStringTokenizerCreate CFSetCreate
    CFSetCreateMutable CFBagRef CFMutableBagRef CFBinaryHeapRef CFBinaryHeapCreate CFBitVectorRef CFMutableBitVectorRef CFTreeRef CFLocaleRef CFLocaleCopyCurrent CFCharacterSetRef CFAttributedStringRef
    CFNumberFormatterRef CFPropertyListCreateDeepCopy CFStringUppercase CFStringLowercase CFDateCreate`,
    "use Foundation's classes",
  ),
  refusal(`NSAttributedString NSMutableAttributedString NSUndoManager NSProgress NSValueTransformer NSAffineTransform NSNotificationQueue NSPurgeableData NSPointerFunctions NSClassDescription
    NSByteCountFormatter NSMeasurement NSMeasurementFormatter NSUnit NSDimension NSUnitLength NSUnitMass NSUnitDuration NSUnitTemperature NSUnitSpeed NSUnitVolume NSLengthFormatter NSMassFormatter
    NSEnergyFormatter NSListFormatter NSPersonNameComponents NSPersonNameComponentsFormatter NSOrderedCollectionDifference`),
]);
