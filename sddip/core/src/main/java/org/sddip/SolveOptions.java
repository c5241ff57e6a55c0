package org.sddip;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;
import org.sddip.spi.CutFamily;
import org.sddip.spi.CutSelector;
import org.sddip.spi.ForwardPass;
import org.sddip.spi.ForwardSampler;
import org.sddip.spi.Separator;
import org.sddip.spi.StoppingRule;
import org.sddip.spi.TrialSelector;
import org.sddip.spi.UpperBound;

/** The settings of a solve. Immutable: start from {@link #builder()}. */
public final class SolveOptions {
  /** How the outcomes of a branching share cuts. */
  public enum Aggregation {
    /**
     * Each outcome has its own cuts, and the risk measure is part of the stage problem; but see the
     * setting {@code stage.single-cut-from}.
     */
    MULTI_CUT,
    /** One cut for all outcomes, with risk-adjusted weights. */
    SINGLE_CUT
  }

  private final Builder values;

  private SolveOptions(Builder values) {
    this.values = values;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these settings. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Returns the method. */
  public Method method() {
    return values.method;
  }

  /** Returns the relative gap at which to stop. */
  public double gap() {
    return values.gap;
  }

  /** Returns the wall-clock limit in seconds. */
  public double timeLimit() {
    return values.timeLimit;
  }

  /** Returns the most iterations of decomposition. */
  public int iterations() {
    return values.iterations;
  }

  /** Returns the number of worker threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the seed of all sampling. */
  public long seed() {
    return values.seed;
  }

  /** Returns the cut families, cheapest first; none means Benders and then Lagrangian cuts. */
  public List<CutFamily> cuts() {
    return values.cuts;
  }

  /** Returns a fixed cycle of families, one an iteration, used in place of the families. */
  public List<CutFamily> cutCycle() {
    return values.cutCycle;
  }

  /** Returns whether each outcome has its own cuts. */
  public Aggregation aggregation() {
    return values.aggregation;
  }

  /** Returns the switches and numbers of the algorithm. */
  public Settings settings() {
    return values.settings;
  }

  /** Returns the separators that find valid inequalities, beside the built-in one. */
  public List<Separator> separators() {
    return values.separators;
  }

  /** Returns the components that are switched off. */
  public Set<Component> without() {
    return values.without;
  }

  /**
   * Returns a forward pass to run beside the other components, in place of the sweep; null for
   * none.
   */
  public @Nullable ForwardPass forwardPass() {
    return values.forwardPass;
  }

  /** Returns a further source of upper bounds; null for none. */
  public @Nullable UpperBound upperBound() {
    return values.upperBound;
  }

  /** Returns the selector of trial states; null means the default. */
  public @Nullable TrialSelector trialSelector() {
    return values.trialSelector;
  }

  /** Returns further rules for stopping. */
  public List<StoppingRule> stoppingRules() {
    return values.stoppingRules;
  }

  /** Returns the forward sampler; null means the default. */
  public @Nullable ForwardSampler sampler() {
    return values.sampler;
  }

  /** Returns the cut selector; null means the default. */
  public @Nullable CutSelector selector() {
    return values.selector;
  }

  /**
   * Returns a bound on every cost-to-go (from above when maximising), for where none can be
   * derived.
   */
  public double futureBound() {
    return values.futureBound;
  }

  /** Returns whether each cut is tested against subproblems solved at sampled states. */
  public boolean verifyCuts() {
    return values.verifyCuts;
  }

  /** Returns whether the certified policy is handed over even where a sampled one does better. */
  public boolean certified() {
    return values.certified;
  }

  /** Returns where a subproblem that fails is written as MPS; null means the temporary folder. */
  public @Nullable Path failureFolder() {
    return values.failureFolder;
  }

  /** Returns a policy for the same problem to continue from. */
  public @Nullable Policy resume() {
    return values.resume;
  }

  /** Returns who receives the policy every few seconds, on a background thread, and at the end. */
  public @Nullable Consumer<Policy> checkpoint() {
    return values.checkpoint;
  }

  /** Returns who is told of progress. */
  public Consumer<Progress> listener() {
    return values.listener;
  }

  /** Returns a flag, polled from any thread, that ends the solve with the best result so far. */
  public BooleanSupplier cancelled() {
    return values.cancelled;
  }

  /** Collects settings. */
  public static final class Builder implements Cloneable {
    private Method method = Method.AUTO;
    private double gap = 0.001;
    private double timeLimit = Double.POSITIVE_INFINITY;
    private int iterations = Integer.MAX_VALUE;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long seed = 0;
    private List<CutFamily> cuts = List.of();
    private List<CutFamily> cutCycle = List.of();
    private Aggregation aggregation = Aggregation.MULTI_CUT;
    private Settings settings = Settings.standard();
    private List<Separator> separators = List.of();
    private Set<Component> without = Set.of();
    private @Nullable ForwardPass forwardPass;
    private @Nullable UpperBound upperBound;
    private @Nullable TrialSelector trialSelector;
    private List<StoppingRule> stoppingRules = List.of();
    private @Nullable ForwardSampler sampler;
    private @Nullable CutSelector selector;
    private double futureBound = Double.NaN;
    private boolean verifyCuts = false;
    private boolean certified = false;
    private @Nullable Path failureFolder;
    private @Nullable Policy resume;
    private @Nullable Consumer<Policy> checkpoint;
    private Consumer<Progress> listener = progress -> {};
    private BooleanSupplier cancelled = () -> false;

    private Builder() {}

    /** Sets the method. */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /** Sets the relative gap at which to stop. */
    public Builder gap(double gap) {
      require(gap >= 0 && gap < 1, "gap", gap, "a fraction from 0 to below 1");
      this.gap = gap;
      return this;
    }

    /** Sets the wall-clock limit in seconds. */
    public Builder timeLimit(double timeLimit) {
      require(timeLimit > 0, "timeLimit", timeLimit, "a positive number of seconds");
      this.timeLimit = timeLimit;
      return this;
    }

    /** Sets the most iterations of decomposition. */
    public Builder iterations(int iterations) {
      require(iterations >= 0, "iterations", iterations, "0 or more");
      this.iterations = iterations;
      return this;
    }

    /** Sets the number of worker threads. */
    public Builder threads(int threads) {
      require(threads >= 1 && threads <= 1024, "threads", threads, "1 to 1024");
      this.threads = threads;
      return this;
    }

    /** Sets the seed of all sampling. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the cut families, cheapest first; none means Benders and then Lagrangian cuts. */
    public Builder cuts(List<CutFamily> cuts) {
      this.cuts = List.copyOf(cuts);
      return this;
    }

    /** Sets a fixed cycle of families, one an iteration, used in place of the families. */
    public Builder cutCycle(List<CutFamily> cutCycle) {
      this.cutCycle = List.copyOf(cutCycle);
      return this;
    }

    /** Sets whether each outcome has its own cuts. */
    public Builder aggregation(Aggregation aggregation) {
      this.aggregation = aggregation;
      return this;
    }

    /** Sets the switches and numbers of the algorithm. */
    public Builder settings(Settings settings) {
      this.settings = settings;
      return this;
    }

    /** Sets the separators that find valid inequalities, beside the built-in one. */
    public Builder separators(List<Separator> separators) {
      this.separators = List.copyOf(separators);
      return this;
    }

    /** Sets the components that are switched off. */
    public Builder without(Set<Component> without) {
      for (Component needed : List.of(Component.INITIAL_BOUNDS, Component.RAY_CUTS)) {
        if (without.contains(needed)) {
          throw InputException.of(
              "The component '%s' gives the first lower bound, so it cannot be switched off. Leave it on.",
              needed.label());
        }
      }
      this.without = Set.copyOf(without);
      return this;
    }

    /**
     * Sets a forward pass to run beside the other components, in place of the sweep; null for none.
     */
    public Builder forwardPass(@Nullable ForwardPass forwardPass) {
      this.forwardPass = forwardPass;
      return this;
    }

    /** Sets a further source of upper bounds; null for none. */
    public Builder upperBound(@Nullable UpperBound upperBound) {
      this.upperBound = upperBound;
      return this;
    }

    /** Sets the selector of trial states; null means the default. */
    public Builder trialSelector(@Nullable TrialSelector trialSelector) {
      this.trialSelector = trialSelector;
      return this;
    }

    /** Sets further rules for stopping. */
    public Builder stoppingRules(List<StoppingRule> stoppingRules) {
      this.stoppingRules = List.copyOf(stoppingRules);
      return this;
    }

    /** Sets the forward sampler; null means the default. */
    public Builder sampler(@Nullable ForwardSampler sampler) {
      this.sampler = sampler;
      return this;
    }

    /** Sets the cut selector; null means the default. */
    public Builder selector(@Nullable CutSelector selector) {
      this.selector = selector;
      return this;
    }

    /**
     * Sets a bound on every cost-to-go (from above when maximising), for where none can be derived.
     */
    public Builder futureBound(double futureBound) {
      this.futureBound = futureBound;
      return this;
    }

    /** Sets whether each cut is tested against subproblems solved at sampled states. */
    public Builder verifyCuts(boolean verifyCuts) {
      this.verifyCuts = verifyCuts;
      return this;
    }

    /** Sets whether the certified policy is handed over even where a sampled one does better. */
    public Builder certified(boolean certified) {
      this.certified = certified;
      return this;
    }

    /** Sets where a subproblem that fails is written as MPS; null means the temporary folder. */
    public Builder failureFolder(@Nullable Path failureFolder) {
      this.failureFolder = failureFolder;
      return this;
    }

    /** Sets a policy for the same problem to continue from. */
    public Builder resume(@Nullable Policy resume) {
      this.resume = resume;
      return this;
    }

    /** Sets who receives the policy every few seconds, on a background thread, and at the end. */
    public Builder checkpoint(@Nullable Consumer<Policy> checkpoint) {
      this.checkpoint = checkpoint;
      return this;
    }

    /** Sets who is told of progress. */
    public Builder listener(Consumer<Progress> listener) {
      this.listener = listener;
      return this;
    }

    /** Sets a flag, polled from any thread, that ends the solve with the best result so far. */
    public Builder cancelled(BooleanSupplier cancelled) {
      this.cancelled = cancelled;
      return this;
    }

    /** Returns the settings. */
    public SolveOptions build() {
      return new SolveOptions(copy());
    }

    private Builder copy() {
      return (Builder) Failable.get(this::clone);
    }

    private static void require(boolean valid, String name, Number value, String remedy) {
      if (!valid) {
        throw new InputException(name + " is " + value + ". Use " + remedy + ".");
      }
    }
  }
}
