/* eslint-disable @typescript-eslint/no-require-imports -- `require` is the only load that is both lazy and synchronous */
import { compiledEagerly } from './compile-cache';
import { once } from './memo';

// Loading any of these takes longer than checking a clean file, so each waits until a file needs it.

/** For a library that most checks with a finding run much of. */
const cached = <Library>(load: () => Library): (() => Library) => once(() => compiledEagerly(load));

export const babelParser = cached((): typeof import('@babel/parser') => require('@babel/parser'));
export const diff = cached((): typeof import('diff') => require('diff'));
export const esModuleLexer = once((): typeof import('es-module-lexer') => require('es-module-lexer'));
export const globals = once((): typeof import('globals') => require('globals'));
export const globby = once((): typeof import('globby') => require('globby'));
export const htmlparser2 = once((): typeof import('htmlparser2') => require('htmlparser2'));
export const identifiers = once((): typeof import('@babel/helper-validator-identifier') =>
  require('@babel/helper-validator-identifier'),
);
export const ignore = cached((): typeof import('ignore') => require('ignore'));
export const jsoncParser = cached((): typeof import('jsonc-parser') => require('jsonc-parser'));
export const levenshtein = once((): typeof import('fastest-levenshtein') => require('fastest-levenshtein'));
export const markdownIt = once((): typeof import('markdown-it').default => require('markdown-it'));
export const picomatch = cached((): typeof import('picomatch') => require('picomatch'));
export const semver = cached((): typeof import('semver') => require('semver'));
export const unbash = cached((): typeof import('unbash') => require('unbash'));
export const yaml = cached((): typeof import('js-yaml') => require('js-yaml'));
export const yargsParser = cached((): typeof import('yargs-parser') => require('yargs-parser'));

export const childProcess = (): typeof import('node:child_process') => require('node:child_process');
export const v8 = (): typeof import('node:v8') => require('node:v8');
