// What marking takes and gives. crates/analysis/src/marking/mod.rs defines it, and docs/exercises.md has the rules.

/** All that an author gives. */
export interface Exercise {
  /** The text that the learner starts from. */
  text: string;
  /** Texts that it sees, out of the learner's reach. */
  given?: string[];
  /** Texts that it sees after those. `answer` is the learner's version, if they have edited one. */
  earlier?: { text: string; solution?: string | null; answer?: string | null }[];
  solution?: string | null;
  /** Hidden goals and hints. */
  goals?: string | null;
}

export interface Marking {
  solved: boolean;
  /** The same goals for every answer, in the same order. */
  goals: Goal[];
  /** Those that fit this answer, in the author's order. */
  hints: string[];
  /** The author's mistakes, such as a goal that the solution does not meet. */
  faults: string[];
}

export interface Goal {
  /** The first three follow from the exercise and its solution. */
  kind: 'total' | 'statements' | 'values' | 'written';
  text: string;
  met: boolean;
  /** Why it is not met, as a clause, where that gives nothing hidden away. */
  lack: string | null;
}
