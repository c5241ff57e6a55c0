package org.sddip.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sddip.StrategyRegistry;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** What one run of the program shares: its clock, Ctrl-C, and the options of every command. */
public final class Invocation {
  private final long start = System.nanoTime();
  private final Supplier<BooleanSupplier> interruption;
  private final List<Path> plugins = new ArrayList<>();
  private @Nullable StrategyRegistry registry;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Print a stack trace with an error.")
  private boolean debug;

  public Invocation(Supplier<BooleanSupplier> interruption) {
    this.interruption = interruption;
  }

  /** Returns the invocation that a command or mixin is part of. */
  public static Invocation of(CommandSpec spec) {
    return (Invocation) Objects.requireNonNull(spec.root().mixins().get("invocation")).userObject();
  }

  @Option(
      names = "--plugins",
      paramLabel = "JAR",
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "A jar of strategies to add to the built-in ones. May be repeated.")
  void addPlugins(List<Path> jars) {
    jars.stream().filter(jar -> !plugins.contains(jar)).forEach(plugins::add);
  }

  public boolean debug() {
    return debug;
  }

  public List<Path> plugins() {
    return List.copyOf(plugins);
  }

  /** Returns the built-in strategies and those of {@code --plugins}. */
  public StrategyRegistry registry() {
    if (registry == null) {
      registry = StrategyRegistry.withJars(plugins);
    }
    return registry;
  }

  /** Returns the time since the program started. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * Returns a flag that Ctrl-C raises. Until this is first called Ctrl-C ends the program, so call
   * it only where the flag will be polled.
   */
  public BooleanSupplier cancelled() {
    return interruption.get();
  }
}
