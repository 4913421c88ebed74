import path from 'node:path';

export function examplePath(name: string): string {
  return path.join(__dirname, '..', '..', 'examples', `${name}.json`);
}
