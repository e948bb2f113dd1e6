import { displayPath } from '../../project/paths';
import type { Case } from '../limit';

const TAKES_ATTRIBUTES = /^(?:esnext|preserve|node(?:next|1[89]|[2-9]\d))$/;

/** A base that is not there matters only for what the config does not state itself. */
export function missingBase({ subject, change }: Case): string | undefined {
  const incomplete = subject.compilers().find(({ tsconfig, options }) => {
    const statesInterop = options.esModuleInterop ?? options.allowSyntheticDefaultImports ?? options.moduleResolution;
    const isStated = change.from === 'default' || (change.from === 'keys' && statesInterop !== undefined);
    return tsconfig.config.missing !== undefined && (options.module === undefined || !isStated);
  })?.tsconfig;
  return incomplete && `"${incomplete.config.missing}", which ${displayPath(incomplete.path)} extends,`;
}

export function rejectingModule({ subject, change }: Case): string | undefined {
  const compiler = subject
    .compilers()
    .find(({ module }) => !TAKES_ATTRIBUTES.test(module) && (module !== 'node16' || change.form === 'static'));
  return compiler && `\`module\` is ${compiler.module} in ${displayPath(compiler.tsconfig.path)}`;
}

export function lacksDefaultImport({ subject }: Case): string | undefined {
  const compiler = subject.compilers().find(({ allowsDefaultImport }) => !allowsDefaultImport);
  return compiler && displayPath(compiler.tsconfig.path);
}

export function lacksCssType({ subject }: Case): boolean {
  return subject.compilers().some((compiler) => !compiler.declaresCss());
}
