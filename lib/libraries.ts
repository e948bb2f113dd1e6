/* eslint-disable @typescript-eslint/no-require-imports -- `require` is the only load that is both lazy and synchronous */
import { compiledWhole } from './compile-cache';
import { once } from './memo';

// Loading any of these takes longer than checking a clean file, so each waits until a file needs it.
export const babelParser = once((): typeof import('@babel/parser') => compiledWhole(() => require('@babel/parser')));
export const childProcess = (): typeof import('node:child_process') => require('node:child_process');
export const diff = once((): typeof import('diff') => compiledWhole(() => require('diff')));
export const esModuleLexer = (): typeof import('es-module-lexer') => require('es-module-lexer');
export const globals = (): typeof import('globals') => require('globals');
export const globby = (): typeof import('globby') => require('globby');
export const htmlparser2 = (): typeof import('htmlparser2') => require('htmlparser2');
export const identifiers = (): typeof import('@babel/helper-validator-identifier') =>
  require('@babel/helper-validator-identifier');
export const ignore = once((): typeof import('ignore') => compiledWhole(() => require('ignore')));
export const jsoncParser = once((): typeof import('jsonc-parser') => compiledWhole(() => require('jsonc-parser')));
export const levenshtein = (): typeof import('fastest-levenshtein') => require('fastest-levenshtein');
export const markdownIt = (): typeof import('markdown-it').default => require('markdown-it');
export const picomatch = once((): typeof import('picomatch') => compiledWhole(() => require('picomatch')));
export const semver = once((): typeof import('semver') => compiledWhole(() => require('semver')));
export const unbash = once((): typeof import('unbash') => compiledWhole(() => require('unbash')));
export const v8 = (): typeof import('node:v8') => require('node:v8');
export const yaml = once((): typeof import('js-yaml') => compiledWhole(() => require('js-yaml')));
export const yargsParser = (): typeof import('yargs-parser') => require('yargs-parser');
