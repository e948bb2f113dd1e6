// The `<script>` elements of a page or a component.
import { htmlparser2 } from '../libraries';
import type { Range } from '../text/scan';
import type { Block, Format } from './format';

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

/** The script as a browser runs it. Nothing if it does not run the element's content. */
export function browserBlock({ start, end, opening, attributes }: ScriptElement): Block[] {
  const type = attributes.type?.trim().toLowerCase() ?? '';
  const isClassic = /^(?:(?:text|application)\/(?:x-)?(?:java|ecma)script)?$/.test(type);
  if ('src' in attributes || (type !== 'module' && !isClassic)) return [];
  // A classic script is like CommonJS in what matters here: it has `import()`, and no static imports.
  return [{ start, end, opening, kind: isClassic ? 'commonjs' : 'esm', language: 'js', isIsolated: true }];
}

/** Jinja, Handlebars, Go, Liquid, ERB, EJS, PHP, JSP, Razor, Blade, Thymeleaf, Velocity and Smarty. */
const SERVER_TEMPLATING = /\{[{%#$!]|<[%?#]|<\w+:|[$#]\{|\[\[|(?:^|[\s=(])(?:@[\w({]|#(?:if|foreach|set)\b)/;

/** Most pages have no inline script, and then the HTML parser is not loaded. */
const INLINE_SCRIPT = /<script(?![^>]{0,500}\ssrc=)/i;

export const html: Format = {
  blocksOf: (text) =>
    (INLINE_SCRIPT.test(text) ? scriptElementsOf(text, false) : [])
      .flatMap(browserBlock)
      .map((block) =>
        SERVER_TEMPLATING.test(text.slice(block.start, block.end)) ? { ...block, ifUnparsable: 'patch' } : block,
      ),
};
