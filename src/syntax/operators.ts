const LOOSEST_FIRST = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

/** How tightly each binary operator binds, from 1 up. */
export const BINARY_PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LOOSEST_FIRST.flatMap((level, index) => level.split(' ').map((operator): [string, number] => [operator, index + 1])),
);
