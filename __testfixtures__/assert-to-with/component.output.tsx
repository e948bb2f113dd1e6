import data from './data.json' with { type: 'json' };
export const List = <T,>(props: { item: T }) => <p>{data.name}</p>;
