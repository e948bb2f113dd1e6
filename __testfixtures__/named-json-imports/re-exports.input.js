export { version as VERSION, name } from './data.json';
export { default as all, class as kind, 'a-b', nested as default, list as console } from './data.json';
console.log('loaded');
