package org.sddip.internal.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.sddip.internal.stage.shared.SharedStage;

/**
 * One question to each of some nodes that share a model, all at the same state.
 *
 * @param node the first of all that share the model
 * @param end the node after the last of them
 * @param copy the number of the warm copy to ask
 * @param <A> one node's answer
 */
public record OutcomeTask<A extends Serializable>(
    int node, int end, int copy, int[] asked, double[] state, Question<A> question)
    implements Task<ArrayList<A>> {

  /**
   * What each node is asked.
   *
   * @param <A> its answer
   */
  public interface Question<A extends Serializable> extends Serializable {
    A ask(SharedStage stage, int node, double[] state);
  }

  @Override
  @SuppressWarnings("NonApiType") // The answer's type must be serializable.
  public ArrayList<A> run(SubproblemCopy own) {
    SharedStage stage = own.shared(end);
    long[] order = new long[asked.length];
    Arrays.setAll(order, k -> (long) stage.place(asked[k]) << Integer.SIZE | k);
    Arrays.sort(order);
    ArrayList<A> answers = new ArrayList<>(Collections.nCopies(asked.length, null));
    for (long key : order) {
      answers.set((int) key, question.ask(stage, asked[(int) key], state));
    }
    return answers;
  }
}
