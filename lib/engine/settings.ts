import { dirname } from 'node:path';
import { isRecord } from '../collections';
import type { Settings } from '../finding';
import { memo } from '../memo';
import { globMatcher } from '../project/ignore-globs';
import type { Manifest } from '../project/manifest';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import { camelCased } from '../text/wording';
import { UsageError } from '../usage-error';
import { selectTransforms, type Transform } from './transform';

export const NAME = 'import-attributes-codemod';
export const REPORTERS = ['pretty', 'json', 'github', 'sarif'] as const;
export const FAIL_LEVELS = ['fix', 'error'] as const;

/** The options that are both a flag and a setting in package.json. */
export interface Preferences extends Settings {
  ignore?: readonly string[];
  gitignore?: boolean;
  verbose?: boolean;
  reporter?: (typeof REPORTERS)[number];
  failOn?: (typeof FAIL_LEVELS)[number];
}

type Validator = [expected: string, test: (value: unknown) => boolean];

const BOOLEAN: Validator = ['true or false', (value) => typeof value === 'boolean'];
const STRINGS: Validator = [
  'an array of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== ''),
];

const oneOf = (names: readonly string[]): Validator => [
  `one of ${names.join(', ')}`,
  (value) => names.some((name) => name === value),
];

const KEYS: Record<keyof Preferences, Validator> = {
  only: STRINGS,
  skip: STRINGS,
  unsafe: BOOLEAN,
  assumeEsm: BOOLEAN,
  ignore: STRINGS,
  gitignore: BOOLEAN,
  verbose: BOOLEAN,
  reporter: oneOf(REPORTERS),
  failOn: oneOf(FAIL_LEVELS),
};

/**
 * Settings belong to a file's own package and the packages around it, not to the working folder. So a hook at the
 * root and a person in a subfolder get the same result.
 */
export class Configuration {
  private readonly flagIgnores: (path: string) => boolean;

  constructor(
    private readonly project: Project,
    readonly transforms: readonly Transform[],
    private readonly flags: Preferences = {},
  ) {
    checkTransformNames(transforms, flags, '');
    this.flagIgnores = globMatcher(flags.ignore ?? [], process.cwd());
  }

  /** Flags win over settings, and a nearer package.json over one further up. */
  preferencesIn(folder: string): Preferences {
    return this.merged(this.project.manifestsAbove(folder));
  }

  /** `ignore` lists add up, so that a flag cannot expose what the project protects. */
  ignores(path: string, folder = dirname(path)): boolean {
    const manifests = this.project.manifestsAbove(folder);
    return this.flagIgnores(path) || manifests.some((manifest) => this.settingsOf(manifest).ignores(path));
  }

  private readonly merged = memo((manifests: Manifest[]): Preferences => {
    const layers = manifests.map((manifest) => this.settingsOf(manifest).settings).reverse();
    const given = Object.fromEntries(Object.entries(this.flags).filter(([, value]) => value !== undefined));
    // `--only` names all that is to run, whatever the settings skip.
    return Object.assign({}, ...layers, this.flags.only && { skip: [] }, given) as Preferences;
  });

  private readonly settingsOf = memo((manifest: Manifest) => {
    const settings = validSettingsOf(manifest, this.transforms);
    return { settings, ignores: globMatcher(settings.ignore ?? [], manifest.folder) };
  });
}

function validSettingsOf({ path, fields }: Manifest, transforms: readonly Transform[]): Preferences {
  const written = fields[NAME];
  if (written === undefined) return {};
  const place = `${displayPath(path)}: in "${NAME}", `;
  if (!isRecord(written)) throw new UsageError(`${place}the settings must be an object.`);
  const settings: Record<string, unknown> = {};
  for (const [spelling, value] of Object.entries(written)) {
    const key = camelCased(spelling);
    if (!Object.hasOwn(KEYS, key))
      throw new UsageError(`${place}"${key}" is not a setting; they are ${Object.keys(KEYS).join(', ')}.`);
    const [expected, test] = KEYS[key as keyof Preferences];
    if (!test(value)) throw new UsageError(`${place}"${spelling}" must be ${expected}.`);
    settings[key] = value;
  }
  checkTransformNames(transforms, settings, place);
  return settings;
}

function checkTransformNames(transforms: readonly Transform[], settings: Preferences, place: string): void {
  try {
    selectTransforms(transforms, settings);
  } catch (error) {
    throw new UsageError(`${place}${(error as Error).message}.`);
  }
}
