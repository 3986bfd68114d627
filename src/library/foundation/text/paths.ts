// Paths as text. Nothing here looks at the disk.

function namesIn(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}

/** Without doubled or final slashes. */
export function tidyPath(path: string): string {
  return (path.startsWith('/') ? '/' : '') + namesIn(path).join('/');
}

export function pathComponents(path: string): string[] {
  return [
    ...(path.startsWith('/') ? ['/'] : []),
    ...namesIn(path),
    ...(path.length > 1 && path.endsWith('/') ? ['/'] : []),
  ];
}

export function lastComponent(path: string): string {
  return namesIn(path).at(-1) ?? path.slice(0, 1);
}

export function withoutLastComponent(path: string): string {
  return (path.startsWith('/') ? '/' : '') + namesIn(path).slice(0, -1).join('/');
}

export function appendComponent(path: string, component: string): string {
  return tidyPath(path === '' ? component : `${path}/${component}`);
}

export function pathExtension(path: string): string {
  const name = lastComponent(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 && !name.includes(' ', dot) ? name.slice(dot + 1) : '';
}

export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

export function withoutExtension(path: string): string {
  const { length } = pathExtension(path);
  return length === 0 ? withoutFinalSlashes(path) : withoutFinalSlashes(path).slice(0, -length - 1);
}

export function expandTilde(path: string, home: string): string {
  return tidyPath(/^~(\/|$)/.test(path) ? home + path.slice(1) : path);
}

/** Only in an absolute path is `..` resolved. */
export function standardizePath(path: string): string {
  const isAbsolute = path.startsWith('/');
  const names: string[] = [];
  for (const name of namesIn(path)) {
    if (name === '..' && isAbsolute) names.pop();
    else if (name !== '.') names.push(name);
  }
  return (isAbsolute ? '/' : '') + names.join('/') || path.slice(0, 1);
}
