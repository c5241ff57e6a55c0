package org.sddip.cli.internal.vms;

import java.util.List;
import org.sddip.report.internal.vms.ModelValue;
import org.sddip.report.internal.vms.StudyReport;
import org.sddip.report.internal.vms.TheoremFigures;
import org.sddip.report.internal.vms.VmsFigures;
import org.sddip.uc.internal.analysis.Theorem;
import org.sddip.uc.internal.analysis.Values;
import org.sddip.uc.internal.study.Entry;

/** Hands the analysis to the reports. */
public final class ReportData {
  private ReportData() {}

  public static VmsFigures of(Values values) {
    return new VmsFigures(
        of(values.multiStage()),
        of(values.twoStage()),
        of(values.rollingHorizon()),
        values.vms(),
        values.vmsPercent(),
        values.gap(),
        values.gapPercent());
  }

  public static TheoremFigures of(Theorem theorem) {
    return new TheoremFigures(
        theorem.assumptions().stream()
            .map(one -> new TheoremFigures.Assumption(one.statement(), one.holds(), one.failure()))
            .toList(),
        theorem.bounds(),
        theorem.approximation(),
        theorem.alpha(),
        theorem.largestLoad(),
        theorem.riskOfLoad());
  }

  public static List<StudyReport.Cell> of(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                new StudyReport.Cell(
                    entry.cell().epsilon(),
                    entry.cell().lambda(),
                    entry.cell().periods(),
                    of(entry.values())))
        .toList();
  }

  private static ModelValue of(Values.Solved solved) {
    return new ModelValue(solved.status().label(), solved.bounds(), solved.seconds());
  }
}
