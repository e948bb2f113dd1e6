import { dirname } from 'node:path';
import { Unknown, type Value, valuesAt } from '../analysis/constant-values';
import { Constants } from '../analysis/constants';
import { AnalysedModule } from '../analysis/module';
import { memo } from '../memo';
import { SourceError } from '../source-error';
import { Config } from './config';
import { readJsonc, readYaml } from './data-files';
import type { ProjectBase } from './manifest';
import { isInstalled, isModule, isRelative, isTypeScript, packageNameOf } from './paths';
import { RESOLUTIONS, type Resolver } from './resolve';

type Context = ProjectBase & { resolver: Resolver };

/** A longer script is a bundle. */
const LONGEST_SCRIPT = 200_000;

/** Another of the project's scripts, parsed. Nothing if it does not parse, since it cannot run either. */
function parseScriptAt({ disk }: Context, path: string): AnalysedModule | undefined {
  const text = disk.readText(path);
  if (text === undefined || text.length > LONGEST_SCRIPT) return undefined;
  try {
    return new AnalysedModule(text, { language: isTypeScript(path) ? 'ts' : 'js' });
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** Reads config files of any format, and runs none. What cannot be read is unknown. */
export class Configs {
  constructor(private readonly project: Context) {}

  readonly at = memo((path: string): Config => new Config(this.exportOf(path, 'default'), path));

  /** The options that a build script hands to a tool's functions. */
  passedTo(tool: string, script: string): Config {
    const given = this.constantsOf(script)?.argumentsGivenTo(tool) ?? [];
    return new Config(given.length > 0 ? given : new Unknown(), script);
  }

  private exportOf(path: string, name: string): Value {
    if (isModule(path)) return this.constantsOf(path)?.exported(name) ?? new Unknown();
    // A name such as `.eslintrc` leaves the format open.
    const json = /\.ya?ml$/.test(path) ? undefined : readJsonc(this.project.disk, path);
    const file = json && ('fields' in json || /\.jsonc?$/.test(path)) ? json : readYaml(this.project.disk, path);
    if (!('fields' in file)) return new Unknown();
    return name === 'default' ? file.fields : valuesAt(file.fields, name);
  }

  private readonly constantsOf = memo((path: string): Constants | undefined => {
    const module = parseScriptAt(this.project, path);
    const imported = (specifier: string, name: string): Value => {
      const target = this.ownFileAt(specifier, dirname(path));
      if (target !== undefined) return this.exportOf(target, name);
      return new Unknown(name === 'default' ? specifier : `${specifier}.${name}`);
    };
    return module && new Constants(module, dirname(path), imported);
  });

  /** A project's config is not followed into what is installed, so that a fresh clone gets the same verdicts. */
  private ownFileAt(specifier: string, folder: string): string | undefined {
    const mayBeConfig = isRelative(specifier) || /config|preset/.test(packageNameOf(specifier));
    const path = mayBeConfig ? this.project.resolver.resolve(specifier, folder, RESOLUTIONS.bundler) : undefined;
    return path === undefined || isInstalled(path) ? undefined : path;
  }
}
