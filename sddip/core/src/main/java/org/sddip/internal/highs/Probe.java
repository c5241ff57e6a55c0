package org.sddip.internal.highs;

import java.util.List;
import org.sddip.internal.lp.Program;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** A small program that some build of HiGHS solves wrongly, and its true optimum. */
record Probe(Program program, double optimum) {
  static List<Probe> all() {
    return List.of(cover(), impliedInteger());
  }

  /** Release 1.14.0 misses this one. */
  static Probe cover() {
    Program program = new Program();
    program.addColumn(0, 10, 2, false);
    program.addColumn(0, 10, 3, true);
    program.addRow(Row.atLeast(SparseVector.of(new double[] {1, 1}), 4.5));
    return new Probe(program, 9);
  }

  /** Presolve gives 13 here, so this shows whether a build really leaves it off. */
  static Probe impliedInteger() {
    Program program = new Program();
    program.addColumn(0, 1, 3, true);
    program.addColumn(0, 1, 1, true);
    program.addColumn(0, 4, -1, false);
    program.addColumn(0, 1, 1, true);
    program.addColumn(0, 3, 11, true);
    program.addRow(new Row(SparseVector.of(new double[] {1, 1, -1, 0, 1}), 0, 0));
    program.addRow(Row.atLeast(SparseVector.of(new double[] {3, 0, 3, 0, 0}), 8));
    program.addRow(Row.atLeast(SparseVector.of(new double[] {0, 0, 1, -2, 0}), 0));
    program.addRow(Row.atMost(SparseVector.of(new double[] {0, 0, 1, -4, 0}), 0));
    return new Probe(program, 3);
  }
}
