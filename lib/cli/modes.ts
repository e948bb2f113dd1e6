// The modes that a hook does not use. They are a bundle of their own, so that a check does not wait for them to load.
export { doctor } from './doctor';
export { explanationOf } from './explain';
export { runAndFormat } from './format';
export { verify } from './verify';
