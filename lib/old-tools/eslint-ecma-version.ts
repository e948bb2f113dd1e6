// ESLint's own parser takes `with` only from an `ecmaVersion` of 2025, and presets set older ones.
import { Unknown } from '../analysis/constant-values';
import { pairMemo } from '../memo';
import { Config } from '../project/config';
import { displayPath, packageNameOf } from '../project/paths';
import type { SourceFile } from './core/source-file';
import type { Detail, ToolRun } from './core/tool';
import { isOldVersion, sectionsFor } from './eslint-config';
import { installedPreset, isMeasured, presetNameOf } from './eslint-presets';

/** `old` is for a version that is old or unknown, and says what it is and where it is set. */
type Setting = { old: Detail } | undefined;

function stated(version: Config): Setting {
  const old = version.items().find(isOldVersion);
  return version.isStated() ? { old: old && `is ${String(old.value)} in ${displayPath(old.path ?? '')}` } : undefined;
}

function settingIn(section: Config, run: ToolRun): Setting {
  const preset = presetNameOf(section, run);
  if (preset === undefined) {
    // An environment such as `es2021` sets it too.
    const year = [...section.keys(), ...section.get('env').keys()]
      .map((key) => /^es(6|20\d\d)$/.exec(key)?.[1])
      .findLast(Boolean);
    const versions = [
      section.get('parserOptions', 'ecmaVersion'),
      section.get('languageOptions', 'ecmaVersion'),
      new Config(year, section.path),
    ];
    return versions.map(stated).find(Boolean);
  }
  const name = packageNameOf(preset.specifier);
  if (name === 'eslint-plugin-import' && preset.keys.includes('recommended'))
    return stated(new Config(2018, section.path));
  if (isMeasured(name, section.value instanceof Unknown) || name === 'eslint-plugin-import') return undefined;
  const content = installedPreset(section, run);
  const isRead =
    content.isSet() && content.items().every((each) => !(each.value instanceof Unknown) || presetNameOf(each, run));
  const text = `may be set by ${name} in ${displayPath(section.path ?? '')}`;
  return isRead ? undefined : { old: { text, isUncertain: true } };
}

const settingsIn = pairMemo((run: ToolRun, section: Config) => ({
  own: settingIn(section, run),
  overriding: stated(section.get('languageOptions', 'parserOptions', 'ecmaVersion')),
}));

/** The one in a flat config's `parserOptions` overrides the others, and a later one an earlier. */
export function oldEcmaVersion(file: SourceFile, run: ToolRun): Detail {
  const sections = sectionsFor(file, run);
  const settings = sections.map((section) => settingsIn(run, section));
  return (settings.findLast(({ overriding }) => overriding)?.overriding ?? settings.findLast(({ own }) => own)?.own)
    ?.old;
}
