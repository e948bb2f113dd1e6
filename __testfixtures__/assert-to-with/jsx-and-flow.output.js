// @flow
import data from './data.json' with { type: 'json' };
import typeof T from './m.js';
export const name: ?string = (data.name: any);
export default () => <p>don't assert {name}</p>;
