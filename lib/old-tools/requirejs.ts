import type { LoaderRequest } from '../syntax/loader-request';
import { onlyParses } from './core/supports';
import type { Tool } from './core/tool';

/** Both load modules in the page, and their prefixes name plugins that the page sets up. They never see an attribute. */
function moduleLoader(name: string, title: string, dialect: LoaderRequest['dialect'], packages: string[] = []): Tool {
  return {
    package: name,
    title,
    kind: 'runner',
    supports: onlyParses(true),
    detect: { programs: [], packages },
    takes: () => true,
    imports: { json: () => 'ignores', isModuleLoader: true, takesPrefix: (request) => request.dialect === dialect },
    limits: [
      {
        code: `${name}-prefix`,
        effects: { prefix: 'hold-if-working' },
        message: (tool) => `${tool} loads the file through the plugin that the prefix names`,
        cure: { advice: 'once that loader no longer runs the file, remove it from package.json' },
      },
    ],
  };
}

export const requirejs = moduleLoader('requirejs', 'RequireJS', 'either', ['require-css']);

export const systemjs = moduleLoader('systemjs', 'SystemJS', 'systemjs');
