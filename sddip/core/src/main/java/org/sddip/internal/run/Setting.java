package org.sddip.internal.run;

import java.util.Locale;
import java.util.Objects;
import org.sddip.InputException;
import org.sddip.Settings;
import org.sddip.io.Decimals;

/** Every setting. Its key is its name, as in {@code forward.width}; the phase comes first. */
public enum Setting {
  START_PLAN("find a first plan from one program on the graph's nodes", true, false),
  START_OUTCOMES("outcomes that settle what that plan's nodes share", 12, 12, 2),
  START_CUTS("make first cuts from the prices of the mean and the dearest scenario", true, false),
  ALLOCATION_AFTER("forward passes after which blocks get shares, if the gap is wide", 1, 1, 0),
  BLOCKS_FROM(
      "state graphs from which the rows that join them get prices; 0 for no blocks of any kind",
      30,
      0,
      0),
  BLOCKS_MARGIN(
      "change of the prices, times the blocks, under which a fixed variable keeps its value",
      1.0,
      1e-6,
      1e6),

  RELAXED_PASSES("run SDDP on the linear relaxation, first and beside the rest", true, false),
  RELAXED_PATHS("paths in one iteration", 4, 4, 1),
  RELAXED_UNDER_WAY("paths that are under way at once, some stages apart", 6, 6, 1, 10000),
  RELAXED_DAMPING("how far a trial state is drawn to the mean of the recent ones", 0.5, 0.0, 0.99),
  RELAXED_WINDOW("iterations over which their gain is judged", 4, 4, 1),
  RELAXED_GAIN("share of the gap that a window must close to put off a sweep", 0.08, 0.0, 1.0),
  RELAXED_RADIUS("first half-width of the trust region, by the largest state", 0.1, 1e-06, 1e9),
  FORWARD_SWEEP("take trial states from a sweep of the tree, not from paths", true, false),
  FORWARD_PATHS("paths sampled in one iteration, where there is no sweep", 2, 2, 1),
  FORWARD_WIDTH("states that the first sweep follows at each stage", 4, 4, 1),
  FORWARD_GROWTH("factor by which a sweep that was too narrow grows", 1.4, 1.0, 100.0),
  FORWARD_LOSS("share of the gap that recombining with other states may cost", 0.15, 0.0, 1.0),
  FORWARD_TARGETS("continuations that each decision is led to", 3, 3, 0, 1000),
  FORWARD_SINGLE_TREE("solve two stages by the L-shaped method, where it is exact", true, false),
  BACKWARD_FILTER("cut only at the trial states with the largest weighted gaps", true, false),
  BACKWARD_REFINE("add kinks or binary states where no affine cut can close a gap", true, false),
  BACKWARD_BUDGET("share work among the passes by what each has gained", true, false),
  STAGE_HIGHS("solve every stage LP and MIP by HiGHS, as --solver highs does", false, true),
  STAGE_INEQUALITIES(
      "add valid inequalities: rounded rows, implied bounds and covers", true, false),
  STAGE_ROUNDS("rounds of inequalities at the root of a search", 6, 6, 0, 1000),
  STAGE_PROPAGATE("narrow the incoming states to those that can be reached", true, false),
  STAGE_SINGLE_CUT_FROM("outcomes from which they share one cut; 0 for never", 9, 0, 0),
  STAGE_NODES("branch-and-bound nodes before a stage goes to HiGHS", 500, 500, 1),
  STAGE_CUT_MEGABYTES("megabytes of cuts beyond which dominated ones go", 200.0, 0.0, 1e9),
  STAGE_INEXACT("share of the gap that inexact solves may take, over all stages", 0.1, 0.0, 1.0),
  BOUND_PLAN("value an exact plan", true, true),
  BOUND_PATHS("paths of the statistical bound; 0 for none", 100, 100, 0),
  BOUND_INNER_FROM(
      "nodes of the tree for each of the graph, from which continuous states get an inner approximation; 0 for never",
      30,
      0,
      0),
  BOUND_GROWTH("factor by which the paths grow between two inner bounds", 1.3, 1.0, 100.0),
  BOUND_RISE(
      "relative rise of the lower bound, over the later half of the paths, above which few of their states are valued",
      0.01,
      0.0,
      1e9),
  BOUND_CANDIDATES("outcomes among which a path goes on where the gap is large", 4, 4, 1, 1000),
  BOUND_REVALUED("old points that an inner bound values again, for each new one", 1.0, 0.0, 1000.0),
  STOP_STALL_ITERATIONS("least iterations over which the bounds must move; 0 for never", 50, 0, 0),
  STOP_STALL_SHARE("share of the gap by which they must move", 0.01, 0.0, 1.0);

  public final String key =
      name().toLowerCase(Locale.ROOT).replaceFirst("_", ".").replace('_', '-');
  public final String description;
  public final String standard;
  public final String classic;
  private final double least;
  private final double most;
  private final boolean whole;

  Setting(String description, boolean standard, boolean classic) {
    this(description, standard ? "on" : "off", classic ? "on" : "off", 0, 0, false);
  }

  Setting(String description, int standard, int classic, int least, int most) {
    this(description, "" + standard, "" + classic, least, most, true);
  }

  Setting(String description, int standard, int classic, int least) {
    this(description, standard, classic, least, Integer.MAX_VALUE);
  }

  Setting(String description, double standard, double least, double most) {
    this(description, Decimals.plain(standard), Decimals.plain(standard), least, most, false);
  }

  Setting(String text, String standard, String classic, double least, double most, boolean whole) {
    description = text;
    this.standard = standard;
    this.classic = classic;
    this.least = least;
    this.most = most;
    this.whole = whole;
  }

  public boolean isOn(Settings settings) {
    return "on".equals(settings.values().get(key));
  }

  public double of(Settings settings) {
    return Double.parseDouble(Objects.requireNonNull(settings.values().get(key)));
  }

  /** Returns a value as typed in its plain form, or refuses it. */
  public String checked(String text) {
    if (least == most) {
      if (!text.equals("on") && !text.equals("off")) {
        throw InputException.of("The setting %s is '%s'. Use on or off.", key, text);
      }
      return text;
    }
    double number = Decimals.parse(text);
    if (!(number >= least && number <= most) || (whole && number != Math.rint(number))) {
      String range = Decimals.plain(least) + " to " + Decimals.plain(most);
      throw InputException.of(
          "The setting %s is '%s'. Use a %snumber from %s.",
          key, text, whole ? "whole " : "", range);
    }
    return Decimals.plain(number);
  }
}
