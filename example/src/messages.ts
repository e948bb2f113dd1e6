import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { languages } = require('./config.json');

export interface Messages {
  readonly hello: string;
}

export type Catalogue = Record<string, Messages | undefined>;

export async function loadMessages(): Promise<Catalogue> {
  const catalogue: Catalogue = {};
  for (const language of languages as string[]) {
    const { hello } = await import(`./${language}.json`);
    catalogue[language] = { hello };
  }
  return catalogue;
}
