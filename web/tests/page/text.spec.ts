// What the editor makes of a text by itself: colours, indentation and the glossary. No browser is needed.

import { POLARITIES, SIGNS, termAt, WORDS } from '../../src/editor/glossary.ts';
import { indentation } from '../../src/editor/indentation.ts';
import { colouredPieces, comments, KEYWORDS } from '../../src/editor/tokens.ts';
import { expect, test } from '../support/test.ts';

const ofKind = (kind: string, text: string) =>
  [...colouredPieces(text)].flatMap((piece) => (piece.kind === kind ? [piece.text] : [])).join(' ');

test('operators are whole tokens, and only bounds and measures take the colour of sizes', () => {
  const terms = 'x :: xs ++ filter (< p) [a <= b || c, d] <+> e |> f ∷ g /= h';
  expect(ofKind('operator', terms)).toBe(':: ++ < <= || <+> |> ∷ /=');
  expect(ofKind('size', terms)).toBe('');
  expect(ofKind('size', '[j < i] {k, l <= $j} |i| < |j| -> T # @k ?')).toBe('< <= $ | | < | | # @ ?');
});

test('new words are keywords only where they can be', () => {
  expect(ofKind('keyword', 'import Prelude\ninfixl 6 <+> = plus\neval if a then b else c')).toBe(
    'import infixl eval if then else',
  );
  expect(ofKind('keyword', 'fun if : T { f import = infix }')).toBe('fun');
});

test('a line is indented by the brackets that are open', () => {
  const layouts = [
    'fun f : A ->\n  B\n{ f x =\n    y\n; f z = z\n}\nlet a = b',
    'fun f : A\n{ f x = case x { a -> b\n               ; c -> d\n               }\n}',
    'let a = g (h x\n           y)\n\nlet b = [\n  1,\n  2\n]',
    'let a = b -- (\nlet c = d',
  ];
  for (const lines of layouts.map((layout) => layout.split('\n'))) {
    const indented = lines.map(
      (line, at) => line && ' '.repeat(indentation(lines.slice(0, at), line.trim())) + line.trim(),
    );
    expect(indented).toEqual(lines);
  }
  expect(indentation(['let unclosed = (a', '', 'let next = b'], '')).toBe(0);
});

test('the glossary has every keyword, and tells polarities and measures from operators', () => {
  expect(Object.keys(WORDS).sort()).toEqual([...KEYWORDS].sort());
  const at = (marked: string) => {
    const line = marked.replace('‸', '');
    return termAt(line, comments(line, false).tokens, marked.indexOf('‸'))?.text;
  };
  expect(at('data L ‸++(A : Set)')).toBe(POLARITIES['++'].text);
  expect(at('fun F : ‸+Set -> Set')).toBe(POLARITIES['+'].text);
  expect(at('[i, j : Size] -> |i, ‸j| -> T')).toBe(SIGNS.measure.text);
  expect(at('|i| ‸<= |j| -> T')).toBe(SIGNS.constraint.text);
  expect(at('[j ‸< i] -> T')).toBe(SIGNS.bound.text);
  for (const other of [
    'xs ‸++ (y :: ys)',
    'a ‸+ b',
    'a || ‸b || c',
    'f <| ‸a |> g',
    'a ‸< b',
    '-- ‸fun #',
    '‸constructor',
  ]) {
    expect(at(other), other).toBeUndefined();
  }
});
