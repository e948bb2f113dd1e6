import { type Case, type Limit, NAMED, RUN_TIME } from '../limit';

/** Whether the JSON file has, or may have, a key that the code does not name. */
function hasOtherKeys({ change: { keys, target }, subject }: Case): boolean {
  if (!keys || keys.includes('default')) return false;
  const content = target && subject.file.jsonOf(target);
  return typeof content !== 'object' || Object.keys(content ?? {}).some((key) => !keys.includes(key));
}

const KEEPS_KEYS = {
  inBundle: true,
  when: hasOtherKeys,
  problem: 'would put the keys that the code does not use into its bundle',
  remedy: 'use --unsafe if the file holds nothing private',
  blocks: NAMED,
  isMild: true,
};

/** These fixes build and run. What they change is the content of the bundle. */
export const BUNDLE_LIMITS: readonly Limit[] = [
  {
    title: 'Any bundler',
    tool: '*',
    inBundle: true,
    problem: 'would freeze the file into its bundle, or leave it external, where the code now reads it at run time',
    remedy: 'use --unsafe if that suits the file',
    blocks: RUN_TIME,
  },
  { title: 'esbuild', tool: 'esbuild', ...KEEPS_KEYS },
  { title: 'Rolldown, and so Vite 8', tool: 'rolldown', ...KEEPS_KEYS },
  { title: 'Rollup', tool: 'rollup', versions: '<4.34', ...KEEPS_KEYS },
  { title: 'Rspack', tool: '@rspack/core', versions: '<1.3.15', ...KEEPS_KEYS },
];
