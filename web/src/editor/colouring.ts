// Colours the visible text. CodeMirror's language support would do it too, at 19 KB more before the first answer.

import { RangeSetBuilder, type Line } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import { colouredTokens, comments, type Token } from './tokens.ts';

class Colouring {
  decorations: DecorationSet;
  /** For the first lines, whether each starts inside a block comment. */
  private readonly startsInComment = [false];

  constructor(private readonly view: EditorView) {
    this.decorations = this.colour();
  }

  update({ changes, docChanged, viewportChanged, state }: ViewUpdate): void {
    changes.iterChangedRanges((_fromBefore, _toBefore, from) => {
      this.startsInComment.splice(state.doc.lineAt(from).number);
    });
    if (docChanged || viewportChanged) this.decorations = this.colour();
  }

  commentsOf(line: Line): Token[] {
    const known = this.startsInComment;
    if (known.length < line.number) {
      for (const text of this.view.state.doc.iterLines(known.length, line.number)) {
        known.push(comments(text, known.at(-1) ?? false).open);
      }
    }
    return comments(line.text, known[line.number - 1] ?? false).tokens;
  }

  private colour(): DecorationSet {
    const { doc } = this.view.state;
    const marks = new RangeSetBuilder<Decoration>();
    for (const visible of this.view.visibleRanges) {
      for (let number = doc.lineAt(visible.from).number; number <= doc.lineAt(visible.to).number; number++) {
        const line = doc.line(number);
        for (const token of colouredTokens(line.text, this.commentsOf(line))) {
          const from = Math.max(line.from + token.from, visible.from);
          const to = Math.min(line.from + token.to, visible.to);
          if (from >= visible.to) break;
          if (from < to) marks.add(from, to, Decoration.mark({ class: `sw-t-${token.kind}` }));
        }
      }
    }
    return marks.finish();
  }
}

export const colouring = ViewPlugin.fromClass(Colouring, { decorations: ({ decorations }) => decorations });

export function commentsOf(view: EditorView, line: Line): Token[] {
  return view.plugin(colouring)?.commentsOf(line) ?? [];
}

/** Whether the character before `offset` belongs to a comment. */
export function inComment(view: EditorView, offset: number): boolean {
  const line = view.state.doc.lineAt(offset);
  const column = offset - line.from;
  return commentsOf(view, line).some(({ from, to }) => from < column && column <= to);
}
