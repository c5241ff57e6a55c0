package org.sddip.uc.internal.formulation;

import java.util.List;

/**
 * What holds of a unit's incoming states, the rows that span the border, and its outgoing states.
 */
final class BorderRows {
  private static final double OUTPUT_TOLERANCE = 1e-7;

  private BorderRows() {}

  static void addIncoming(StageDraft draft, Timeline line, Border in) {
    int before = line.first - 1;
    Linear on = line.on(before);
    draft.domain(line.starts(0, before), on);
    draft.domain(line.stops(Integer.MIN_VALUE, before).plus(on), Linear.ONE);
    if (in.mayStop() != null) {
      draft.domain(line.mayStopAtOnce, StatusRows.hasServed(line, before));
      draft.atMost(line.stop(line.first), line.mayStopAtOnce);
    }
    if (in.output() != null) {
      addIncomingOutput(draft, line, in);
    }
  }

  static void addOutgoing(StageDraft draft, Timeline line, Border out, Headroom lastPeriod) {
    int last = line.end - 1;
    if (out.status() != null) {
      draft.outgoing(out.status(), line.on(last));
    }
    if (out.output() != null) {
      draft.outgoing(out.output(), line.output(last));
    }
    if (out.mayStop() != null) {
      Linear served = StatusRows.hasServed(line, last);
      Linear room =
          Linear.constant(line.unit.down.edge() + OUTPUT_TOLERANCE).minus(line.output(last));
      draft.atMost(line.mayStopNext, served);
      draft.outgoing(out.mayStop(), line.mayStopNext);
      lastPeriod.prefer(line.mayStopNext, 1, List.of(served.minus(Linear.ONE), room));
    }
    out.starts()
        .forEach((span, state) -> draft.outgoing(state, line.starts(span.oldest(), span.newest())));
  }

  private static void addIncomingOutput(StageDraft draft, Timeline line, Border in) {
    int before = line.first - 1;
    Linear output = line.output(before);
    Linear afterStarts = Capacity.afterStarts(line, before);
    draft.domain(line.on(before).times(line.unit.data.minOutput()), output);
    draft.domain(
        output,
        in.mayStop() == null
            ? afterStarts
            : afterStarts.plus(-line.unit.dropBeforeStop(0), line.mayStopAtOnce));
    Capacity.undominated(Capacity.ofOutput(line, before), List.of(afterStarts))
        .forEach(limit -> draft.atMost(output, limit));
  }
}
