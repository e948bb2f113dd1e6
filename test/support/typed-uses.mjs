// Uses of a `require` in TypeScript. One test asks for their verdicts, and another has tsc compile the safe ones.
export const TYPED_JSON = { name: 'typed', version: '1.2.3', level: 'info', admins: [] };

const USES = {
  safe: [
    'export const { name, version: v } = LOAD;',
    'const d = LOAD; export const title: string = d.name + d.version.trim();',
    'export const { version }: { version: string } = LOAD;',
    'export const d = LOAD as { level: string };',
    'export const d = LOAD as { other: number };',
    "export const d = LOAD as { level: 'debug' }[];",
    "export const d: typeof import('./typed.json') = LOAD;",
    'export const d: unknown = LOAD;',
  ],
  'unsafe type-changes': [
    'export const d = LOAD;',
    'export const { level } = LOAD;',
    'export const { version, description } = LOAD;',
    'export const { name, ...rest } = LOAD;',
    'export const value = LOAD[String(1)];',
    'const d: { version: number } = LOAD; export default d.version;',
    "export const d: typeof import('./package.json') = LOAD;",
  ],
};

export const TYPED_USES = Object.fromEntries(
  Object.entries(USES).map(([fix, uses]) => [fix, uses.map((use) => use.replace('LOAD', "require('./typed.json')"))]),
);
