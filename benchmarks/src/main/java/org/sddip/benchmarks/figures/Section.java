package org.sddip.benchmarks.figures;

import java.io.IOException;
import java.util.List;

/** One figure of the docs, and how it is measured. */
record Section(String name, String description, Measurement measurement) {
  /** Runs the program, and tabulates what it did. */
  @FunctionalInterface
  interface Measurement {
    Table measure(Bench bench) throws IOException;
  }

  static final List<Section> ALL =
      List.of(
          new Section(
              "small-cases", "Every small case, by sddip alone to 0.01%", KnownAnswers::smallCases),
          new Section("large-trees", "The shipped trees to 0.1%", KnownAnswers::largeTrees),
          new Section(
              "scenarios", "sddip against extensive, from 8 to 4,096 scenarios", Races::scenarios),
          new Section(
              "paper-sddip",
              "The paper's tree at each spread, by sddip alone to 0.1%",
              Races::paperAlone),
          new Section(
              "paper-auto", "The same cells to 0.01%, auto against extensive", Races::paperAuto),
          new Section(
              "threads", "One thread against several, and the time inside HiGHS", Scaling::threads),
          new Section("scaling", "Ten times the stages, and ten times the outcomes", Scaling::size),
          new Section("memory", "Native memory over 30 minutes", LongRun::memory),
          new Section("sof", "StochOptFormat test problems (needs --outside)", KnownAnswers::sof),
          new Section("pglib", "pglib-uc fleets (needs --outside)", KnownAnswers::pglib),
          new Section("hot-paths", "The JMH benchmarks", HotPaths::measure));
}
