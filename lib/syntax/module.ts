import type * as t from '@babel/types';
import type { Surroundings } from '../formats/surroundings';
import { once } from '../memo';
import { Lines } from '../text/lines';
import { countWhile, type Range } from '../text/scan';
import { parse } from './parse';
import { type Node, rangeOf } from './tree';

/** One script, parsed. */
export class ParsedModule {
  readonly program: t.Program;
  readonly comments: t.Comment[];
  readonly tolerated: number;
  readonly lines: () => Lines = once(() => new Lines(this.text));

  constructor(
    readonly text: string,
    readonly surroundings: Surroundings,
  ) {
    const { ast, tolerated } = parse(text, surroundings.language);
    this.program = ast.program;
    this.comments = ast.comments ?? [];
    this.tolerated = tolerated;
  }

  sourceOf(part: Node | t.Comment | Range): string {
    return this.text.slice(part.start ?? 0, part.end ?? 0);
  }

  commentsIn({ start, end }: Range): t.Comment[] {
    return this.comments.slice(this.commentsBefore(start), this.commentsBefore(end));
  }

  /** How many comments start before an offset. */
  commentsBefore(offset: number): number {
    return countWhile(this.comments, (comment) => rangeOf(comment).start < offset);
  }
}
