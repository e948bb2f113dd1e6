/* eslint-disable @typescript-eslint/no-require-imports -- `require` is the only load that is both lazy and synchronous */
import { once } from './memo';

// Loading any of these takes longer than checking a clean file, so each waits until a file needs it.

export const babelParser = once((): typeof import('@babel/parser') => require('@babel/parser'));
export const diff = once((): typeof import('diff') => require('diff'));
export const esModuleLexer = once((): typeof import('es-module-lexer') => require('es-module-lexer'));
export const globals = once((): typeof import('globals') => require('globals'));
export const globby = once((): typeof import('globby') => require('globby'));
export const htmlparser2 = once((): typeof import('htmlparser2') => require('htmlparser2'));
export const identifiers = once((): typeof import('@babel/helper-validator-identifier') =>
  require('@babel/helper-validator-identifier'),
);
export const ignore = once((): typeof import('ignore') => require('ignore'));
export const jsoncParser = once((): typeof import('jsonc-parser') => require('jsonc-parser'));
export const levenshtein = once((): typeof import('fastest-levenshtein') => require('fastest-levenshtein'));
export const markdownIt = once((): typeof import('markdown-it').default => require('markdown-it'));
export const picomatch = once((): typeof import('picomatch') => require('picomatch'));
export const semver = once((): typeof import('semver') => require('semver'));
export const unbash = once((): typeof import('unbash') => require('unbash'));
export const yaml = once((): typeof import('js-yaml') => require('js-yaml'));
export const yargsParser = once((): typeof import('yargs-parser') => require('yargs-parser'));

export const childProcess = (): typeof import('node:child_process') => require('node:child_process');
export const readline = (): typeof import('node:readline/promises') => require('node:readline/promises');
