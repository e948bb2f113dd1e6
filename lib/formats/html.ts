import { browserBlock, scriptElementsOf } from './elements';
import type { Format } from './format';

export const html: Format = {
  blocksOf: (text) => scriptElementsOf(text, false).flatMap(browserBlock),
};
