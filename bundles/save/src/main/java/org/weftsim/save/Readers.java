package org.weftsim.save;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The processes that load one save together, each the state of some owners. All of them call {@link
 * #exchange}, {@link #any} and {@link #ask} alike.
 */
public interface Readers {
  /** One that loads everything. */
  Readers ALONE =
      new Readers() {
        @Override
        public int self() {
          return 0;
        }

        @Override
        public int count() {
          return 1;
        }

        @Override
        public int of(int owner) {
          return 0;
        }

        @Override
        public long[][] exchange(long[][] words) {
          return words;
        }

        @Override
        public boolean any(boolean own) {
          return own;
        }
      };

  /** Answers a reader's question. */
  interface Oracle {
    long answer(int asker, long question);
  }

  /** Returns this reader's number. */
  int self();

  /** Returns the number of readers. */
  int count();

  /** Returns the reader of an LP, or of the globals. */
  int of(int owner);

  /** Gives each reader its words, and returns those that each has for this one. */
  long[][] exchange(long[][] words);

  /** Returns whether any reader says yes. */
  boolean any(boolean own);

  /** Returns whether an owner is this reader's. */
  default boolean owns(int owner) {
    return of(owner) == self();
  }

  /**
   * Returns the answers to some questions, given the reader to put each to by its index. Meanwhile
   * an oracle answers those that are put to this one, in the order of their askers.
   */
  default long[] ask(long[] questions, IntUnaryOperator whom, Oracle oracle) {
    int[] next = new int[count()];
    for (int i = 0; i < questions.length; i++) {
      next[whom.applyAsInt(i)]++;
    }
    long[][] put = new long[count()][];
    Arrays.setAll(put, reader -> new long[next[reader]]);
    Arrays.fill(next, 0);
    for (int i = 0; i < questions.length; i++) {
      int reader = whom.applyAsInt(i);
      put[reader][next[reader]++] = questions[i];
    }
    long[][] heard = exchange(put);
    for (int asker = 0; asker < heard.length; asker++) {
      for (int i = 0; i < heard[asker].length; i++) {
        heard[asker][i] = oracle.answer(asker, heard[asker][i]);
      }
    }
    long[][] given = exchange(heard);
    long[] answers = new long[questions.length];
    Arrays.fill(next, 0);
    for (int i = 0; i < answers.length; i++) {
      int reader = whom.applyAsInt(i);
      answers[i] = given[reader][next[reader]++];
    }
    return answers;
  }
}
