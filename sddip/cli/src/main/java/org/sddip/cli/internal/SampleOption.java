package org.sddip.cli.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sddip.smps.Smps;
import picocli.CommandLine.Option;

/** The mixin that puts a sample in place of outcomes that cannot be listed. */
public final class SampleOption {
  @Option(
      names = "--sample",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "For SMPS: draw N outcomes, by the seed, for each period that has more. The bounds are"
              + " then the sample's.")
  private @Nullable Integer size;

  /** Returns the sample that was asked for, or null. */
  public Smps.@Nullable Sample drawnWith(long seed) {
    return size == null ? null : new Smps.Sample(size, seed);
  }

  /** Returns the option as arguments for another solve. */
  public List<String> arguments() {
    return size == null ? List.of() : List.of("--sample=" + size);
  }
}
