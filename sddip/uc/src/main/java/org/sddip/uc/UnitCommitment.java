package org.sddip.uc;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.Plan;
import org.sddip.internal.io.AtomicFile;
import org.sddip.internal.io.JsonField;
import org.sddip.model.Node;
import org.sddip.model.Problem;
import org.sddip.uc.internal.format.InstanceFiles;
import org.sddip.uc.internal.format.InstanceWriter;
import org.sddip.uc.internal.format.Warnings;
import org.sddip.uc.internal.formulation.Formulation;
import org.sddip.uc.internal.instance.Generator;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.schedule.CommitmentSummary;
import org.sddip.uc.internal.schedule.ScheduleCsv;

/**
 * A unit commitment instance with its problem: solve {@link #problem()}, then read the plan here.
 */
public final class UnitCommitment {
  private final Instance instance;
  private @Nullable Formulation formulation;

  private UnitCommitment(Instance instance) {
    this.instance = instance;
  }

  /**
   * Reads an sddip-uc/1 or pglib-uc file, plain or gzipped, recognised by its content.
   *
   * @throws org.sddip.InputException if the file cannot be read or has a fault
   */
  public static UnitCommitment read(Path file) {
    return of(InstanceFiles.read(file));
  }

  /** Refuses an overlong list before the file is read into memory. Not part of the stable API. */
  public static void screen(Path file) {
    InstanceFiles.screen(file);
  }

  /** Reads a parsed file. Not part of the stable API. */
  public static UnitCommitment read(JsonField document) {
    return of(InstanceFiles.read(document));
  }

  /** Returns whether a parsed file is meant as unit commitment. Not part of the stable API. */
  public static boolean recognises(JsonField document) {
    return InstanceFiles.recognises(document);
  }

  /** Wraps an instance, taking it to be valid. Not part of the stable API. */
  public static UnitCommitment of(Instance instance) {
    return new UnitCommitment(instance);
  }

  /** Returns the instance's data. Not part of the stable API. */
  public Instance instance() {
    return instance;
  }

  /** Returns the tight formulation, which is built on first use. */
  public Problem problem() {
    return formulation().problem();
  }

  /** Returns a sentence on each thing in the instance that is valid but seldom meant. */
  public List<String> warnings() {
    return Warnings.of(instance);
  }

  /** Returns the generators' names, in the order that {@link Dispatch} uses. */
  public List<String> generators() {
    return instance.generators().stream().map(Generator::name).toList();
  }

  /** Reads one step of a plan for {@link #problem()}. */
  public Dispatch dispatch(Plan.Step step) {
    return dispatch(problem().node(step.node()), step.values());
  }

  /** Reads a solution of one of the problem's nodes. */
  public Dispatch dispatch(Node node, double[] values) {
    return new Dispatch(instance, formulation().layouts().get(node.stage()), node, values);
  }

  /** Describes what a plan commits in the first stage, in lines for a terminal. */
  public List<String> firstStageSummary(Plan plan) {
    return CommitmentSummary.lines(this, plan);
  }

  /**
   * Checks, before a solve, that its schedule can be written.
   *
   * @throws org.sddip.InputException if the tree is too large to list
   */
  public void requireListable() {
    ScheduleCsv.requireListable(this);
  }

  /** Writes a plan as CSV, with one row for each tree node, period and generator. */
  public void writeSchedule(Plan plan, Path file) {
    requireListable();
    AtomicFile.write(file, out -> ScheduleCsv.write(this, plan, out));
  }

  /** Writes the instance as sddip-uc/1. */
  public void write(Path file) {
    InstanceWriter.write(instance, file);
  }

  private synchronized Formulation formulation() {
    if (formulation == null) {
      formulation = Formulation.of(instance);
    }
    return formulation;
  }
}
