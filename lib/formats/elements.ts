import { htmlparser2 } from '../libraries';
import type { Range } from '../text/scan';
import { type Block, languageNamed } from './format';

/** A `<script>`. The range is that of its content. */
export interface ScriptElement extends Range {
  opening: number;
  attributes: Record<string, string>;
  /** The name of the outermost element around it, if it is in any. */
  root?: string;
}

export function scriptElementsOf(markup: string, recognizeSelfClosing: boolean): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  let open: Omit<ScriptElement, 'end'> | undefined;
  const ancestors: string[] = [];
  const parser = new (htmlparser2().Parser)(
    {
      onopentag(name, attributes) {
        if (name === 'script')
          open = { opening: parser.startIndex, start: parser.endIndex + 1, attributes, root: ancestors[0] };
        ancestors.push(name);
      },
      onclosetag(name, isImplied) {
        ancestors.pop();
        if (name !== 'script' || !open) return;
        if (!isImplied) scripts.push({ ...open, end: markup.lastIndexOf('</', parser.endIndex) });
        open = undefined;
      },
    },
    { recognizeSelfClosing, decodeEntities: false },
  );
  parser.end(markup);
  return scripts;
}

/** How a browser runs the script, if it runs its content at all. */
function browserKindOf({ attributes }: ScriptElement): 'esm' | 'commonjs' | undefined {
  const type = attributes.type?.trim().toLowerCase() ?? '';
  if ('src' in attributes) return undefined;
  if (type === 'module') return 'esm';
  // A classic script is like CommonJS in what matters here: it has `import()`, and no static imports.
  return /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/.test(type) ? 'commonjs' : undefined;
}

/** A component's own script, which its template can see into. */
export function componentBlock({ start, end, opening, attributes }: ScriptElement, traits: Partial<Block>): Block[] {
  const language = languageNamed(attributes.lang ?? (attributes.type?.endsWith('typescript') ? 'ts' : 'js'));
  return language ? [{ start, end, opening, language, kind: 'esm', ...traits }] : [];
}

export function browserBlock(element: ScriptElement): Block[] {
  const { start, end, opening } = element;
  const kind = browserKindOf(element);
  return kind ? [{ start, end, opening, kind, language: 'js', isIsolated: true }] : [];
}
