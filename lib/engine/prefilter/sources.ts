import { append, once } from '../../memo';
import { matchAt } from '../../text/scan';

/** A name, up to what gives it a value: `=` and its kin, `of`, or the `:` of a type that an `=` may follow. */
const GIVEN = /(?<![\w$.])([\w$]+)(?=[\s!)]*(?:=(?![=>])|\?\?=|\|\|=|&&=|of\b|\??:))/g;
/** A name that stands for its own value, and not for a function or an object. */
const USED = /(?<![\w$.])[\w$]+(?![\w$])(?!\s*(?:\(|\??\.(?!\s*(?:href|pathname|toString)\b)))/g;
const BOUNDARY = /[()[\]{};]|(?<=[\w$)\]}'"`])[^\S\n]*\n\s*(?=(?:const|let|var|if|return|function|export|for|try)\b)/g;
/** `key: value,` and `parameter: Type,`, which no `=` follows. */
const ONLY_A_KEY = /:[ \t]*[^\s(,<=[{|][^\n(,<=[{|]*(?:,|\n(?![ \t]*[\n\r&/=|]))/y;

/** Traces expressions back through the variables of a masked script, with no regard to scope. It errs towards yes. */
export class Sources {
  /** Nested values are read again for each name around them, so the work has a bound. */
  private budget: number;

  constructor(
    private readonly text: string,
    private readonly code: string,
  ) {
    this.budget = 4 * code.length;
  }

  /** Where the expression or the list of arguments that starts here ends, at the latest. */
  endOf(start: number): number {
    let depth = 0;
    BOUNDARY.lastIndex = start;
    for (let mark = BOUNDARY.exec(this.code); mark && this.budget > 0; mark = BOUNDARY.exec(this.code)) {
      if ('([{'.includes(mark[0])) depth += 1;
      else if (')]}'.includes(mark[0]) ? depth-- === 0 : depth === 0) {
        this.budget -= mark.index - start;
        return mark.index;
      }
    }
    this.budget = 0;
    return this.code.length;
  }

  /** Whether text that fits the pattern can reach the expression that starts here. */
  mayReach(pattern: RegExp, start: number): boolean {
    const seen = new Set<string>();
    const starts = [start];
    for (const from of starts) {
      const end = this.endOf(from);
      if (this.budget <= 0 || pattern.test(this.text.slice(from, end))) return true;
      for (const name of this.code.slice(from, end).match(USED) ?? []) {
        if (!seen.has(name)) for (const place of this.placesByName().get(name) ?? []) starts.push(place);
        seen.add(name);
      }
    }
    return false;
  }

  private readonly placesByName = once(() => {
    const places = new Map<string, number[]>();
    for (const { 0: name, index } of this.code.matchAll(GIVEN)) {
      // A `)` between the name and its `=` would end the expression too soon.
      const after = index + name.length;
      const start = after + (matchAt(/[\s!)]*(?==)/y, this.code, after)?.length ?? 0);
      if (matchAt(ONLY_A_KEY, this.code, after) !== undefined) continue;
      append(places, name, start);
    }
    return places;
  });
}
