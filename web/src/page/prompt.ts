import type { Answer } from '../checker/report.ts';
import type { Editor } from '../editor/editor.ts';
import type { ViewActions } from '../views/actions.ts';
import { typing } from '../views/code.ts';
import { h, prose, show } from '../views/dom.ts';
import { problemsView } from '../views/problems.ts';
import { stepperControl } from '../views/running.ts';
import { uncheckedNote, ValueView } from '../views/values.ts';
import { byId } from './elements.ts';
import { announce } from './status.ts';

const LONGEST_SPOKEN = 200;

/** Evaluates an expression in the file's scope. Its answer follows the file as that changes. */
export class Prompt {
  private readonly input = byId<HTMLInputElement>('expression');
  private readonly history: string[] = [];
  private recalled = 0;
  private expression = '';

  constructor(private readonly editor: Editor) {
    byId('prompt').addEventListener('submit', (event) => {
      event.preventDefault();
      void this.submit();
    });
    this.input.addEventListener('keydown', (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step || this.history.length === 0) return;
      event.preventDefault();
      this.recalled = Math.min(Math.max(this.recalled + step, 0), this.history.length);
      this.input.value = this.history[this.recalled] ?? '';
    });
  }

  clear(): void {
    this.expression = this.input.value = '';
    show(byId('answer'));
  }

  /** Evaluates again after a check, for one slice of fuel. */
  async refresh(): Promise<void> {
    if (this.expression) await this.evaluate();
  }

  private async submit(): Promise<void> {
    this.expression = this.input.value.trim();
    if (!this.expression) return this.clear();
    if (this.history.at(-1) !== this.expression) this.history.push(this.expression);
    this.recalled = this.history.length - 1;
    const shown = await this.evaluate();
    if (!shown) return;
    const { eval: result, diagnostics } = shown.answer;
    if (result?.status === 'paused') await shown.value?.run();
    const spoken = result ? `${shown.value?.text.slice(0, LONGEST_SPOKEN)}, of type ${result.type}` : null;
    announce(spoken ?? prose(diagnostics[0]?.message ?? '').textContent);
  }

  private async evaluate(): Promise<{ answer: Answer; value: ValueView | null } | null> {
    const { expression, editor } = this;
    const answer = await editor.ask('evaluate', expression);
    if (expression !== this.expression) return null;
    if (!answer) {
      show(byId('answer'));
      return null;
    }
    const value = answer.eval && new ValueView(answer.eval, editor);
    show(
      byId('answer'),
      answer.diagnostics.length > 0 && problemsView(answer.diagnostics, this.actions()),
      answer.eval && h('p', { class: 'answer-type' }, typing(expression, answer.eval.type)),
      value?.element,
      answer.eval && uncheckedNote(answer.eval),
      answer.eval && stepperControl({ kind: 'expression', text: expression }, expression, editor),
    );
    return { answer, value };
  }

  /** The ranges in an answer refer to the expression, not to the file. */
  private actions(): ViewActions {
    return {
      readOnly: true,
      explanations: this.editor.explanations,
      applyEdits: () => false,
      resume: (handle, count) => this.editor.resume(handle, count),
      jump: ({ column, endColumn }) => {
        const offset = (at: number): number => [...this.expression].slice(0, at - 1).join('').length;
        this.input.value = this.expression;
        this.input.focus();
        this.input.setSelectionRange(offset(column), offset(endColumn));
      },
    };
  }
}
