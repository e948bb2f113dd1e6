import { astro, svelte, vue } from './components';
import type { Format, Language } from './format';
import { html } from './html';
import { markdown } from './markdown';
import { mdx } from './mdx';

const script = (language: Language): Format => ({ blocksOf: (text) => [{ start: 0, end: text.length, language }] });
const [js, ts, tsx, declarations] = [script('js'), script('ts'), script('tsx'), script('dts')];

const SCRIPTS = { js, mjs: js, cjs: js, jsx: js, ts, mts: ts, cts: ts, tsx };
const MARKUP = { vue, svelte, astro, html, htm: html, mdx, md: markdown, markdown };
const BY_EXTENSION = new Map(Object.entries({ ...SCRIPTS, ...MARKUP }));

const SHEBANG = /^\uFEFF?#![^\r\n]*?[/\s](node|nodejs|deno|bun|tsx|ts-node)(?=\s|$)/;

/** By extension, or else by the shebang in `head`, the start of the file. */
export function formatOf(path: string, head = ''): Format | undefined {
  const dot = path.lastIndexOf('.');
  const format = dot === -1 ? undefined : BY_EXTENSION.get(path.slice(dot + 1).toLowerCase());
  if (format) return format === ts && /\.d\.(?:\w+\.)?[cm]?ts$/.test(path) ? declarations : format;
  const runtime = SHEBANG.exec(head)?.[1];
  if (runtime === undefined) return undefined;
  return runtime.startsWith('node') ? js : ts;
}
