/** Clang's warning groups, as far as they contain warnings that this compiler gives. */
const GROUPS: ReadonlyMap<string, string> = new Map([
  ['all', 'most parentheses switch switch-bool'],
  [
    'most',
    'comment format implicit mismatched-tags missing-braces multichar return-type self-assign sizeof-array-argument ' +
      'sizeof-array-decay string-plus-int tautological-compare uninitialized unknown-pragmas unused ' +
      'objc-missing-super-calls objc-designated-initializers infinite-recursion',
  ],
  ['extra', 'ignored-qualifiers initializer-overrides semicolon-before-method-body sign-compare unused-parameter'],
  ['arc', 'arc-unsafe-retained-assign arc-retain-cycles arc-non-pod-memaccess'],
  ['deprecated', 'deprecated-declarations deprecated-attributes'],
  [
    'format',
    'format-extra-args format-zero-length nonnull format-security format-invalid-specifier format-insufficient-args',
  ],
  ['implicit', 'implicit-function-declaration implicit-int'],
  ['incompatible-pointer-types', 'incompatible-pointer-types-discards-qualifiers incompatible-function-pointer-types'],
  [
    'conversion',
    'implicit-const-int-float-conversion bool-conversion constant-conversion enum-conversion int-conversion literal-conversion non-literal-null-conversion null-conversion objc-literal-conversion string-conversion',
  ],
  [
    'parentheses',
    'logical-op-parentheses logical-not-parentheses bitwise-op-parentheses shift-op-parentheses parentheses-equality dangling-else',
  ],
  ['objc-literal-compare', 'objc-string-compare'],
  ['constant-conversion', 'bitfield-constant-conversion'],
  ['bool-conversion', 'pointer-bool-conversion'],
  ['pointer-to-int-cast', 'void-pointer-to-int-cast'],
  ['int-to-pointer-cast', 'int-to-void-pointer-cast'],
  ['self-assign', 'self-assign-field'],
  ['gnu', 'gnu-designator gnu-folding-constant'],
  ['tautological-compare', 'tautological-constant-compare tautological-pointer-compare'],
  ['tautological-constant-compare', 'tautological-constant-out-of-range-compare'],
  ['unused', 'unused-function unused-label unused-value unused-variable unused-but-set-variable unused-property-ivar'],
  ['unused-value', 'unused-comparison unused-result unevaluated-expression'],
  ['attributes', 'unknown-attributes ignored-attributes'],
  ['uninitialized', 'sometimes-uninitialized'],
  ['cpp', '#warnings'],
  ['div-by-zero', 'division-by-zero'],
]);

/** Whether a pragma that names `group` controls `flag`. Both have their `-W` prefix. */
export function groupContains(group: string, flag: string): boolean {
  if (group === flag || group === '-Weverything') return true;
  const members = GROUPS.get(group.slice(2))?.split(' ') ?? [];
  return members.some((member) => groupContains(`-W${member}`, flag));
}
