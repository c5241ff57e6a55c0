package org.sddip.internal.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sddip.internal.extensive.ExtensiveForm;
import org.sddip.internal.extensive.Subtree;
import org.sddip.internal.extensive.TreeNode;
import org.sddip.internal.run.Run;
import org.sddip.io.Decimals;
import org.sddip.model.Node;
import org.sddip.model.Problem;

/** Says where an infeasible problem falls short, by letting parts of it miss their demands. */
public final class Shortfall {
  private static final double MOST_SECONDS = 30;
  private static final double LEAST_SECONDS = 0.5;
  private static final double LARGEST_TREE = 1e6;
  private static final int MOST_LISTED = 3;

  private final Run run;
  private final Problem problem;
  private final double deadline;
  private final Set<List<Integer>> tried = new HashSet<>();

  private Shortfall(Run run) {
    this.run = run;
    this.problem = run.problem();
    this.deadline =
        run.seconds() + Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, run.secondsLeft()));
  }

  /** Adds a note with the demand, the scenario and the amount, where time allows finding them. */
  public static void explain(Run run) {
    Shortfall search = new Shortfall(run);
    Problem problem = run.problem();
    search
        .first(SuspectPaths.extreme(problem), search::inPath)
        .or(() -> search.first(problem.nodes().stream(), search::inNode))
        .or(() -> search.first(SuspectPaths.others(problem), search::inPath))
        .or(search::inTree)
        .ifPresent(run.draft.notes::add);
  }

  private <T> Optional<String> first(Stream<T> suspects, Function<T, Optional<String>> check) {
    Stream<T> inTime = suspects.takeWhile(unused -> secondsLeft() > 0);
    return inTime.map(check).flatMap(Optional::stream).findFirst();
  }

  private Optional<String> inPath(List<Node> path) {
    if (!tried.add(path.stream().map(Node::index).toList())) {
      return Optional.empty();
    }
    String known = "Even with the scenario known in advance, ";
    return misses(Subtree.chain(path, problem.initialState()))
        .map(all -> all.isEmpty() ? contradiction(path) : known + list(all, TreeNode::path));
  }

  /** Names the first node of an infeasible path at which no decision is left. */
  private String contradiction(List<Node> path) {
    int feasible = 0;
    int infeasible = path.size();
    while (infeasible - feasible > 1) {
      int middle = (feasible + infeasible) / 2;
      Subtree part = Subtree.chain(path.subList(0, middle), problem.initialState());
      boolean fails = misses(part).filter(List::isEmpty).isPresent();
      infeasible = fails ? middle : infeasible;
      feasible = fails ? feasible : middle;
    }
    return "In scenario %s, no decision satisfies the constraints of %s."
        .formatted(name(path.subList(0, infeasible)), path.get(infeasible - 1).name());
  }

  private Optional<String> inNode(Node node) {
    Optional<List<ElasticTree.Miss>> found = misses(Subtree.chain(List.of(node), new double[0]));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<Node> path = SuspectPaths.leadingTo(problem, node);
    Supplier<String> anywhere = () -> "From any state, " + list(found.get(), visit -> name(path));
    return inPath(path)
        .or(() -> Optional.of(found.get().isEmpty() ? contradiction(path) : anywhere.get()));
  }

  private Optional<String> inTree() {
    boolean shared = run.decidesInAdvance();
    if (!shared && ExtensiveForm.size(problem) > LARGEST_TREE) {
      return Optional.empty();
    }
    Subtree tree = Subtree.whole(problem);
    String one = shared ? "set of decisions taken in advance" : "policy";
    String cause = "No one " + one + " suits every scenario";
    return misses(shared ? tree.asTwoStage() : tree)
        .map(all -> cause + (all.isEmpty() ? "." : ": at best, " + list(all, TreeNode::path)));
  }

  private Optional<List<ElasticTree.Miss>> misses(Subtree subtree) {
    return ElasticTree.misses(run, subtree, this::secondsLeft);
  }

  private double secondsLeft() {
    return run.options.cancelled().getAsBoolean() ? 0 : Math.max(0, deadline - run.seconds());
  }

  private static String list(List<ElasticTree.Miss> misses, Function<TreeNode, String> scenario) {
    StringJoiner listed = new StringJoiner("; ");
    for (ElasticTree.Miss miss : misses.subList(0, Math.min(MOST_LISTED, misses.size()))) {
      String fault = miss.amount() > 0 ? "a shortfall" : "an excess";
      String amount =
          Decimals.plain(new BigDecimal(Math.abs(miss.amount()), new MathContext(6)).doubleValue());
      listed.add(
          "%s in scenario %s has %s of %s"
              .formatted(miss.label(), scenario.apply(miss.visit()), fault, amount));
    }
    int more = misses.size() - MOST_LISTED;
    return listed + (more > 0 ? "; and " + more + " more." : ".");
  }

  private static String name(List<Node> path) {
    return path.stream()
        .map(node -> Integer.toString(node.outcome()))
        .collect(Collectors.joining("."));
  }
}
