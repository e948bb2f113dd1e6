import { once } from '../memo';
import type { ModuleReference } from '../syntax/references';
import { type Style, styleOf } from '../syntax/style';
import { referencesIn } from './references';
import { ScopedModule } from './scoped-module';

/** A script with the modules that it refers to, and the style that it is written in. */
export class AnalysedModule extends ScopedModule {
  readonly references: () => ModuleReference[] = once(() => referencesIn(this, this.index().referring));

  readonly style: () => Style = once(() => {
    const specifiers = this.references().map(({ specifier }) => specifier.node);
    return styleOf(this, specifiers);
  });
}
