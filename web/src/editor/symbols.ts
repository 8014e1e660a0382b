// Backslash input: `\to` becomes `→` at a space, or from the completion list.

import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { isolateHistory } from '@codemirror/commands';
import { EditorView } from '@codemirror/view';

/** No name is a single letter, so that `\x -> …` stays a lambda. */
// prettier-ignore
export const SYMBOLS = new Map(Object.entries({
  to: '→', '->': '→', lambda: 'λ', infty: '∞', le: '≤', '<=': '≤', prime: '′',
  ge: '≥', '>=': '≥', neq: '≠', equiv: '≡', '::': '∷',
  bN: 'ℕ', bZ: 'ℤ', bB: '𝔹',
  alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', epsilon: 'ε', eta: 'η', theta: 'θ', iota: 'ι', kappa: 'κ',
  mu: 'μ', nu: 'ν', pi: 'π', rho: 'ρ', sigma: 'σ', tau: 'τ', phi: 'φ', psi: 'ψ', omega: 'ω',
  Gamma: 'Γ', Delta: 'Δ', Pi: 'Π', Sigma: 'Σ', Omega: 'Ω',
  _0: '₀', _1: '₁', _2: '₂', _3: '₃',
}));

const ESCAPE = /\\(?:\w+|->?|[<>]=?|::?)$/;
const OPTIONS = [...SYMBOLS].map(([name, symbol]) => ({ label: `\\${name}`, detail: symbol, apply: symbol }));

export function completeSymbol(context: CompletionContext): CompletionResult | null {
  const typed = context.matchBefore(context.explicit ? /\\[\w<=>:-]*/ : ESCAPE);
  if (!typed || (!context.explicit && typed.text.length < 3)) return null;
  return { from: typed.from, options: OPTIONS.filter(({ label }) => label.startsWith(typed.text)) };
}

export const symbolAtSpace = EditorView.inputHandler.of((view, from, to, text) => {
  if (text !== ' ' || from !== to) return false;
  const typed = ESCAPE.exec(view.state.sliceDoc(Math.max(from - 12, 0), from))?.[0];
  const symbol = typed && SYMBOLS.get(typed.slice(1));
  if (!symbol) return false;
  // Two steps, so that one undo gives back the letters as they were typed.
  view.dispatch(view.state.replaceSelection(' '), { userEvent: 'input.type' });
  view.dispatch({
    changes: { from: from - typed.length, to: from, insert: symbol },
    annotations: isolateHistory.of('full'),
  });
  return true;
});
