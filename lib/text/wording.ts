export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], most = 3): string {
  return names.length > most ? `${names.slice(0, most).join(', ')} and ${names.length - most} more` : names.join(', ');
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The verb that goes with a count: `agreeing(1, 'fails', 'fail')`. */
export const agreeing = (number: number, singular: string, plural: string): string =>
  number === 1 ? singular : plural;

/** The items to show of a long list. One more than `most` is shown too, since saying so would take its line. */
export const shortened = <Item>(items: Item[], most: number): Item[] =>
  items.length > most + 1 ? items.slice(0, most) : items;

/** `assumeEsm` for `assume-esm`. */
export const camelCased = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
