package org.sddip.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sddip.internal.lp.Programs;
import org.sddip.internal.lp.Vectors;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/**
 * Shares out the limits of the joining rows. A block gets what it has taken on average in some
 * decisions, and of what is left the more, the more that has varied.
 */
public final class Shares {
  /**
   * One limit, by block.
   *
   * @param usual the size of one block's part in it
   * @param whole whether every block takes whole numbers of it
   */
  private record Limit(List<SparseVector> terms, double[] shares, double usual, boolean whole) {}

  private final Partition partition;
  private final List<List<Limit>> byNode = new ArrayList<>();

  /** Takes for each node some decisions of it, or of nodes with the same variables. */
  public Shares(Problem problem, Partition partition, Function<Node, List<double[]>> decisions) {
    this.partition = partition;
    for (Node node : problem.nodes()) {
      byNode.add(
          partition.limits(node).stream()
              .map(row -> share(node, row, decisions.apply(node)))
              .toList());
    }
  }

  /** Returns a block's rows at a node, each loosened by a multiple of a block's usual part. */
  public List<Row> rows(int node, int block, double shift) {
    List<Row> rows = new ArrayList<>();
    for (Limit limit : byNode.get(node)) {
      double more = shift * limit.usual;
      more = limit.whole ? Math.signum(more) * Math.ceil(Math.abs(more)) : more;
      if (limit.terms.get(block).size() > 0) {
        rows.add(
            new Row(limit.terms.get(block), Double.NEGATIVE_INFINITY, limit.shares[block] + more));
      }
    }
    return rows;
  }

  private Limit share(Node node, Row row, List<double[]> decisions) {
    int blocks = partition.blocks();
    List<SparseVector> terms =
        IntStream.range(0, blocks)
            .mapToObj(b -> partition.terms(node.index(), b, row.terms()))
            .toList();
    int[] named = Vectors.where(blocks, b -> terms.get(b).size() > 0);
    double[] means = new double[blocks];
    double[] spreads = new double[blocks];
    for (int b : decisions.isEmpty() ? new int[0] : named) {
      int[] columns = partition.columns(node.index(), b);
      SummaryStatistics taken = new SummaryStatistics();
      decisions.forEach(
          values -> taken.addValue(terms.get(b).dot(Programs.gather(columns, values))));
      means[b] = taken.getMean();
      spreads[b] = taken.getStandardDeviation();
    }
    boolean whole =
        Arrays.stream(row.terms().values()).allMatch(value -> value == Math.rint(value))
            && Arrays.stream(row.terms().indices())
                .allMatch(j -> node.model().variables().get(j).integer());
    double left = (whole ? Math.floor(row.upper()) : row.upper()) - Arrays.stream(means).sum();
    double spread = Arrays.stream(spreads).sum();
    double[] shares = new double[blocks];
    double given = 0;
    for (int b : named) {
      // A quarter is shared out evenly, as a sample may show no spread where there is some.
      double even = 1.0 / named.length;
      double after =
          given + means[b] + left * (spread > 0 ? (even + 3 * spreads[b] / spread) / 4 : even);
      shares[b] = whole ? Math.rint(after) - Math.rint(given) : after - given;
      given = after;
    }
    double size = Math.max(Math.abs(row.upper()), Arrays.stream(means).map(Math::abs).sum());
    return new Limit(terms, shares, size / named.length, whole);
  }
}
