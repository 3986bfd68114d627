/* The answers to `__has_feature` and its kin. */
import { words } from '../../support/words';

const FEATURES = words(`
  blocks nullability nullability_on_arrays nullability_nullable_result assume_nonnull enumerator_attributes
  attribute_availability attribute_availability_with_message attribute_deprecated_with_message
  attribute_unavailable_with_message attribute_ns_returns_retained attribute_ns_returns_not_retained
  attribute_ns_consumed attribute_ns_consumes_self attribute_cf_returns_retained attribute_cf_returns_not_retained
  attribute_cf_consumed attribute_objc_method_family attribute_objc_ivar_unused attribute_analyzer_noreturn attribute_overloadable
  c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local
  objc_array_literals objc_bool objc_boxed_expressions objc_boxed_nsvalue_expressions objc_class_property
  objc_default_synthesize_properties objc_dictionary_literals objc_fixed_enum objc_generics objc_generics_variance
  objc_instancetype objc_kindof objc_modules objc_nonfragile_abi objc_property_explicit_atomic
  objc_protocol_qualifier_mangling objc_subscripting objc_weak_class modules`);

const ARC_FEATURES = words('objc_arc objc_arc_weak objc_arc_fields');

const ATTRIBUTES = words(`
  aligned alloc_size always_inline analyzer_noreturn annotate availability blocks cf_consumed cf_returns_not_retained
  cf_returns_retained cleanup cold const constructor deprecated destructor enum_extensibility fallthrough flag_enum
  format format_arg hot malloc noescape noinline nonnull noreturn nothrow ns_consumed ns_consumes_self ns_error_domain
  ns_returns_autoreleased ns_returns_not_retained ns_returns_retained objc_boxable objc_designated_initializer
  objc_exception objc_method_family objc_ownership objc_precise_lifetime objc_protocol_requires_explicit_implementation
  objc_requires_property_definitions objc_requires_super objc_returns_inner_pointer objc_root_class
  objc_subclassing_restricted overloadable enable_if diagnose_if objc_direct objc_direct_members nodebug packed pure returns_nonnull sentinel swift_name unavailable unused used visibility
  warn_unused_result weak`);

const BUILTINS = words(`
  add_overflow available bswap16 bswap32 bswap64 choose_expr clz clzl clzll constant_p ctz ctzl ctzll expect mul_overflow
  offsetof popcount popcountl popcountll sub_overflow trap types_compatible_p unreachable va_arg va_copy va_end va_start`);

export const FEATURE_QUERIES = words(`
  __has_feature __has_extension __has_attribute __has_builtin __has_warning __has_include __has_include_next
  __has_c_attribute __has_cpp_attribute __has_declspec_attribute`);

/** Attribute and feature names may be written between double underscores. */
export function withoutUnderscores(name: string): string {
  return name.replace(/^__(.+)__$/, '$1');
}

/** Answers every query except `__has_include`. */
export function hasFeature(query: string, argument: string, arc: boolean): boolean {
  const name = withoutUnderscores(argument);
  if (query === '__has_feature' || query === '__has_extension')
    return FEATURES.has(name) || (arc && ARC_FEATURES.has(name));
  if (query === '__has_attribute') return ATTRIBUTES.has(name);
  if (query === '__has_builtin') return name.startsWith('__builtin_') && BUILTINS.has(name.slice('__builtin_'.length));
  return query === '__has_warning' && name.startsWith('"-W');
}
