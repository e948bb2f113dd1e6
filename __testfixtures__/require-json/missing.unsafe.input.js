import { createRequire } from 'node:module';
export const pkg = createRequire(import.meta.url)('../build/package.json');
