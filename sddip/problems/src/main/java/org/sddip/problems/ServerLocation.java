package org.sddip.problems;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.sddip.problems.Draws.each;

import java.util.List;
import org.sddip.model.Affine;
import org.sddip.model.ProblemBuilder;
import org.sddip.model.StageBuilder;
import org.sddip.model.State;
import org.sddip.model.Variable;

/**
 * Server location, after Ntaimo and Sen, and Chen and Luedtke. Servers are opened before it is
 * known which clients come. Each that comes goes to one server, and pays for what it uses there.
 */
record ServerLocation(int servers, int clients, int outcomes) implements Model {
  private static final double PRESENCE = 0.5;
  private static final double OVERFLOW_COST = 1000;

  /** A server's capacity, over what all clients together would use of it. */
  private static final double HEADROOM = 1.5;

  private record Server(State open, double cost, List<Integer> uses) {}

  @Override
  public int stages() {
    return 2;
  }

  @Override
  public double coefficients() {
    return 2.0 * servers * (clients + 1);
  }

  @Override
  public void define(ProblemBuilder problem, Draws draws) {
    List<Server> sites =
        each(
            servers,
            j ->
                new Server(
                    problem.binaryState("open" + j, false),
                    draws.whole(40, 80),
                    each(clients, i -> draws.whole(0, 25))));
    double allUses = sites.stream().flatMap(site -> site.uses.stream()).mapToInt(use -> use).sum();
    double capacity = Draws.rounded(HEADROOM * allUses / servers);

    problem.stage(
        stage ->
            stage.objective(
                Affine.sum(sites, site -> Affine.of(site.cost, stage.outgoing(site.open)))));
    problem.stage(
        draws.outcomes(outcomes, own -> each(clients, i -> own.chance(PRESENCE))),
        (stage, present) -> assign(stage, sites, capacity, present));
  }

  private void assign(
      StageBuilder stage, List<Server> sites, double capacity, List<Boolean> present) {
    List<List<Variable>> assigned =
        each(clients, i -> each(servers, j -> stage.binary("assigned" + i + "_" + j)));
    for (int j = 0; j < servers; j++) {
      Server site = sites.get(j);
      Affine used = Affine.of(0);
      for (int i = 0; i < clients; i++) {
        used = used.plus(site.uses.get(i), assigned.get(i).get(j));
      }
      Variable overflow = stage.continuous("overflow" + j, 0, POSITIVE_INFINITY);
      stage.atMost(used.minus(overflow).plus(-capacity, stage.incoming(site.open)), 0);
      stage.objective(Affine.of(OVERFLOW_COST, overflow).minus(used));
    }
    for (int i = 0; i < clients; i++) {
      stage.equal(Affine.sum(assigned.get(i)), present.get(i) ? 1 : 0);
    }
  }
}
