export { itemsOf, UnusedCode as Dead } from './unused-code';
