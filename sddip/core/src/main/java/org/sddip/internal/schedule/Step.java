package org.sddip.internal.schedule;

/** The work of a {@link Component}, in bounded pieces. It never loops to the end by itself. */
public abstract class Step {

  /** The two halves of the loop, each of which runs one component at a time. */
  public enum Side {
    LOWER,
    UPPER
  }

  protected final Context context;
  final Side side;

  /** Whether the components after it wait while it is due or running, on either side. */
  protected boolean exclusive = true;

  /** The work that it gets for each unit of the other side's, while both run. */
  protected double share = 1;

  /** Whether it runs even where no iteration is allowed. */
  protected boolean opening;

  protected Step(Context context, Side side) {
    this.context = context;
    this.side = side;
  }

  /** Returns whether it should have its side's next turn, if no component before it does. */
  protected abstract boolean isDue();

  protected abstract void run();

  /** Does any last work, once no component is due. */
  protected void finish() {}

  /** Frees any solver of its own. */
  protected void close() {}

  /** A step that runs once, before the iterations. */
  public abstract static class Once extends Step {
    private boolean done;

    protected Once(Context context, Side side) {
      super(context, side);
      opening = true;
    }

    protected abstract void runOnce();

    @Override
    protected boolean isDue() {
      return !done;
    }

    @Override
    protected final void run() {
      done = true;
      runOnce();
    }
  }
}
