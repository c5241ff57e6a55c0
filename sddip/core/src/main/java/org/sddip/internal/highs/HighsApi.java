package org.sddip.internal.highs;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C API that is used, bound by JNA's direct mapping. */
final class HighsApi {
  static final int ERROR = -1;
  static final int WARNING = 1;

  static final int BASIC = 1;
  static final int FEASIBLE = 2;

  static final int MODEL_EMPTY = 6;
  static final int OPTIMAL = 7;
  static final int INFEASIBLE = 8;
  static final int UNBOUNDED_OR_INFEASIBLE = 9;
  static final int UNBOUNDED = 10;
  static final int OBJECTIVE_BOUND = 11;
  static final int TIME_LIMIT = 13;
  static final int INTERRUPT = 17;

  static final int SIMPLEX_INTERRUPT = 1;

  static final int MIP_IMPROVING_SOLUTION = 4;
  static final int MIP_INTERRUPT = 6;

  /** The C type {@code HighsCCallbackType}. */
  public interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer dataOut, Pointer dataIn, Pointer userData);
  }

  private HighsApi() {}

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native int Highs_getSizeofHighsInt(Pointer highs);

  static native void Highs_resetGlobalScheduler(int blocking);

  static native int Highs_run(Pointer highs);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_zeroAllClocks(Pointer highs);

  static native int Highs_resetOptions(Pointer highs);

  static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_clearModel(Pointer highs);

  static native int Highs_addVars(Pointer highs, int count, double[] lower, double[] upper);

  static native int Highs_changeColsCostByRange(Pointer highs, int first, int last, double[] costs);

  static native int Highs_changeObjectiveOffset(Pointer highs, double offset);

  static native int Highs_addRows(
      Pointer highs,
      int rows,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] indices,
      double[] values);

  static native int Highs_deleteRowsBySet(Pointer highs, int count, int[] rows);

  static native int Highs_changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  static native int Highs_changeRowBounds(Pointer highs, int row, double lower, double upper);

  static native int Highs_changeCoeff(Pointer highs, int row, int column, double value);

  static native int Highs_changeColsCostBySet(
      Pointer highs, int count, int[] columns, double[] costs);

  static native int Highs_getDualRay(Pointer highs, int[] found, double[] ray);

  static native int Highs_changeColsIntegralityByRange(
      Pointer highs, int first, int last, int[] integrality);

  static native int Highs_clearIntegrality(Pointer highs);

  static native int Highs_setSolution(
      Pointer highs,
      double[] columnValues,
      double @Nullable [] rowValues,
      double @Nullable [] columnDuals,
      double @Nullable [] rowDuals);

  static native int Highs_getBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

  static native int Highs_getSolution(
      Pointer highs,
      double[] columnValues,
      double @Nullable [] columnDuals,
      double @Nullable [] rowValues,
      double @Nullable [] rowDuals);

  static native int Highs_getModelStatus(Pointer highs);

  static native double Highs_getObjectiveValue(Pointer highs);

  static native int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

  static native int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer userData);

  static native int Highs_startCallback(Pointer highs, int type);

  static native int Highs_stopCallback(Pointer highs, int type);

  static native Pointer Highs_getCallbackDataOutItem(Pointer dataOut, String name);
}
