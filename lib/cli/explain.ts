// --explain: a transform, a reason, or the tools that count for a file.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { AnalysedModule } from '../analysis/module';
import { codeReasons, toolReasons } from '../engine/explanations';
import { contextOf } from '../engine/rounds';
import { Configuration } from '../engine/settings';
import type { Context, Transform } from '../engine/transform';
import { formatOf } from '../formats';
import { Project } from '../project/project';
import { readText } from '../project/read';
import { realPathOf } from '../project/real-path';
import { Page } from '../report/page';
import { toolsPage } from '../report/tools';
import { STDOUT } from '../report/terminal';
import { SourceError } from '../source-error';
import { UsageError } from '../usage-error';
import { closestTo } from './flags';

const KINDS = {
  behaviour: 'The fix could change what the code does.',
  tool: 'A tool of the project cannot take the fix.',
  install: 'Something is not installed yet.',
};

/** With no name, the names that there are. */
export function explanationOf(name: string, transforms: readonly Transform[]): string {
  const page = new Page(STDOUT);
  const showCode = (title: string, text: string): void => {
    page.gap();
    page.line(title);
    for (const line of text.split('\n')) page.line(line, { indent: 2 });
  };
  const transform = transforms.find((each) => each.name === name);
  const [inCode, limits] = [codeReasons(transforms), toolReasons()];
  const limit = limits.find((each) => each.code === name);
  const ofCode = inCode.find((each) => each.code === name);
  const reason = limit ?? ofCode;
  const codes = [...inCode, ...limits].map((each) => each.code);
  const names = transforms.map((each) => each.name);

  if (transform) {
    page.prose(`${name}: ${transform.description}.`);
    showCode('Before:', transform.example.before);
    showCode('After:', transform.example.after);
    page.gap();
    page.prose(
      `What to do: a run applies its safe fixes. --only ${name} runs it alone, and --skip ${name} leaves it out.`,
    );
  } else if (reason) {
    page.prose(`${name}: ${reason.message}.`);
    page.gap();
    const cause = reason.doubt === undefined ? KINDS[reason.kind] : 'It is a doubt, which --verify can settle.';
    const effect = reason.isManual ? 'There is no fix to apply.' : 'So the fix is held back.';
    page.prose(limit?.isWarning ? 'It is a warning, and holds nothing back.' : `${cause} ${effect}`);
    if (limit?.appliesTo) page.prose(`It applies to: ${limit.appliesTo}.`);
    if (ofCode) showCode('Example:', ofCode.example);
    page.gap();
    page.prose(`What to do: ${reason.advice}.`);
  } else if (name === '') {
    page.prose(names.join(', '), { label: 'Transforms: ' });
    page.prose(codes.sort().join(', '), { label: 'Reasons:    ' });
  } else if (existsSync(name)) {
    return toolsPage(contextAt(name, transforms));
  } else {
    const meant = closestTo(name, [...names, ...codes]);
    throw new UsageError(
      `"${name}" is no transform, no reason's code and no file. ${meant ? `Did you mean ${meant}?` : '--explain alone lists them.'}`,
    );
  }
  return page.toString();
}

/** Of a component or a page, the first script stands for all. */
function contextAt(name: string, transforms: readonly Transform[]): Context {
  const file = new Project().file(realPathOf(resolve(name)));
  const text = readText(file.path);
  if (file.project.disk.kindOf(file.path) === 'folder') throw new UsageError(`${name} is a folder; name a file in it.`);
  if (text === undefined) throw new UsageError(`${name} cannot be read, or is over the size limit.`);
  const format = formatOf(file.path, text);
  if (!format || format.holdsSnippets)
    throw new UsageError(`${name} is no script, so no tool is known to read imports in it.`);
  const [block = { start: 0, end: 0, language: 'js' }] = format.blocksOf(text);
  const { assumeEsm = false } = new Configuration(file.project, transforms).preferencesIn(file.folder);
  try {
    return contextOf(new AnalysedModule(text.slice(block.start, block.end), block), { file, assumeEsm });
  } catch (error) {
    throw error instanceof SourceError ? new UsageError(`${name} ${error.message}.`) : error;
  }
}
