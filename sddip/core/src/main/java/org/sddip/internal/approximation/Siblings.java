package org.sddip.internal.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.StageModel;

/** Finds the nodes whose stage problems differ in nothing but their bounds. */
public final class Siblings {
  private Siblings() {}

  /** Returns, for each node, the first of the run of such nodes that it belongs to. */
  public static int[] firstOf(Problem problem) {
    int[] first = new int[problem.nodes().size()];
    for (int n = 1; n < first.length; n++) {
      Node before = problem.node(n - 1);
      Node node = problem.node(n);
      first[n] =
          before.stage() == node.stage() && alike(before.model(), node.model()) ? first[n - 1] : n;
    }
    return first;
  }

  private static boolean alike(StageModel one, StageModel other) {
    return Arrays.equals(one.costs(), other.costs())
        && Arrays.equals(one.incoming(), other.incoming())
        && Arrays.equals(one.outgoing(), other.outgoing())
        && IntStream.range(0, one.costs().length)
            .allMatch(j -> one.variables().get(j).integer() == other.variables().get(j).integer())
        && sameTerms(one.rows(), other.rows())
        && one.domainRows().equals(other.domainRows())
        && Arrays.equals(one.lazy().termData(), other.lazy().termData());
  }

  private static boolean sameTerms(List<Row> one, List<Row> other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size())
            .allMatch(i -> one.get(i).terms().equals(other.get(i).terms()));
  }
}
