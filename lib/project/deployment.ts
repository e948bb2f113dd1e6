// Dockerfiles and GitHub workflows, which give both commands and versions of Node.
import { join } from 'node:path';
import { isRecord } from '../collections';
import { fieldsOf, readYaml } from './data-files';
import type { Disk } from './disk';
import { mapAt } from './manifest';

type Fields = Record<string, unknown>;

export interface Dockerfile {
  path: string;
  instructions: [name: string, text: string][];
}

export interface WorkflowStep {
  path: string;
  job: Fields;
  /** With the `defaults.run` of its job and workflow. */
  step: Fields;
  /** With that of its job and workflow. */
  env: Fields;
}

const DOCKERFILE = /^(?:Docker|Container)file(?!.*\.(?:dockerignore|md)$)(?:[.-]|$)|\.dockerfile$/i;
/** An instruction, with the here-document that it may open. */
const INSTRUCTION = /^[ \t]*([a-z]+)[ \t]+(?:<<-?["']?(\w+)["']?\n([^]*?)\n\2$|(\S.*))/gim;

export function dockerfilesIn(disk: Disk, folder: string): Dockerfile[] {
  const folders = disk.has(folder, 'docker') ? [folder, join(folder, 'docker')] : [folder];
  return folders
    .flatMap((each) => disk.filesNamed(each, DOCKERFILE))
    .map((path) => {
      const text = (disk.textOf(path) ?? '').replace(/\r|^[ \t]*#.*\r?\n/gm, '').replace(/\\[ \t]*\n/g, ' ');
      const found = [...text.matchAll(INSTRUCTION)];
      return {
        path,
        instructions: found.map(([, name = '', , body, line = '']) => [name.toUpperCase(), body ?? line.trim()]),
      };
    });
}

/** A workflow that cannot be parsed does not run either, so it has no steps. */
export function workflowStepsIn(disk: Disk, folder: string): WorkflowStep[] {
  const paths = disk.has(folder, '.github') ? disk.filesNamed(join(folder, '.github/workflows'), /\.ya?ml$/) : [];
  return paths.flatMap((path) => {
    const workflow = fieldsOf(readYaml(disk, path));
    const jobs = Object.values(mapAt(workflow, 'jobs')).filter(isRecord);
    return jobs.flatMap((job) => {
      const defaults = { ...mapAt(workflow, 'defaults', 'run'), ...mapAt(job, 'defaults', 'run') };
      return [job.steps].flat().map((step) => {
        const env = { ...mapAt(workflow, 'env'), ...mapAt(job, 'env'), ...mapAt(step, 'env') };
        return { path, job, step: { ...defaults, ...mapAt(step) }, env };
      });
    });
  });
}
