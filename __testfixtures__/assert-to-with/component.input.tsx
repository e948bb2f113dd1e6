import data from './data.json' assert { type: 'json' };
export const List = <T,>(props: { item: T }) => <p>{data.name}</p>;
