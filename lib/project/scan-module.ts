// The imports of a file of any format.
import { formatOf } from '../formats';
import { copyOf, type Scan, scanImports, type ScannedImport } from '../syntax/scanner';
import { blank } from '../text/scan';

/** Of a component, all but its scripts is blanked out, so that offsets stay. */
export function scanModule(path: string, text: string): Scan {
  if (!/\.(?:vue|svelte|astro|mdx|html?)$/.test(path)) return withWorkers(scanImports(text), text);
  let scripts = '';
  for (const { start, end, ifUnparsable } of formatOf(path)?.blocksOf(text) ?? []) {
    if (ifUnparsable !== 'patch') scripts += blank(text.slice(scripts.length, start)) + text.slice(start, end);
  }
  const scan = scanImports(scripts);
  return /\.html?$/.test(path) ? { ...scan, imports: [...scriptSourcesIn(text), ...scan.imports] } : scan;
}

const WORKER = /\bnew (?:Shared)?Worker\(\s*(?:(?:new URL|fileURLToPath)\(\s*){1,2}['"](\.\.?\/[^'"\n]{1,300})['"]/g;

/** A worker's script is loaded as by an `import()`. */
function withWorkers(scan: Scan, text: string): Scan {
  if (!text.includes('Worker(')) return scan;
  const workers = [...text.matchAll(WORKER)].map(({ 0: call, 1: specifier = '', index: start }): ScannedImport => {
    return { form: 'dynamic', keyword: 'none', specifier: copyOf(specifier), start, end: start + call.length };
  });
  return { ...scan, imports: [...scan.imports, ...workers] };
}

/** A page's `<script type="module" src>` is an import. Its site's root is taken to be its own folder. */
function scriptSourcesIn(page: string): ScannedImport[] {
  return [...page.matchAll(/<script\s[^>]{0,500}>/g)].flatMap(({ 0: tag, index: start }) => {
    const [, src = '//'] = /\stype=['"]?module/.test(tag) ? (/\ssrc=['"]?([^'"\s>]+)/.exec(tag) ?? []) : [];
    const specifier = src.replace(/^(?!\.)\/?/, './');
    return src.includes('//') ? [] : { form: 'static', keyword: 'none', specifier, start, end: start + tag.length };
  });
}
