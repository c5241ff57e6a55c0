package org.sddip.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Programs written against a release keep compiling, and keep running without being compiled again.
 */
class ReleasedApiIT {
  private static final Path ROOT = Path.of(System.getProperty("sddip.root"));
  private static final Path JAR = ROOT.resolve("sddip/cli/target/sddip.jar");
  private static final Path RELEASE = ROOT.resolve("sddip/cli/src/test/resources/released/0.1.0");

  @TempDir private Path folder;

  @Test
  void nothingInTheReleasedApiIsBroken() throws IOException {
    assertThat(breaks(outline(), JAR)).isEmpty();
  }

  @Test
  void theGuardSeesWhatIsRemovedOrNewlyRequired() throws IOException {
    String other =
        outline()
            .replace("class Sddip {", "class Sddip { public static void gone() {}")
            .replaceFirst("public abstract boolean shouldStop.*", "")
            .concat("\n\npackage org.sddip.model;\npublic class Lost {}");
    assertThat(String.join("\n", breaks(other, JAR)))
        .contains("Sddip.gone: METHOD_REMOVED", "StoppingRule.shouldStop", "Lost: CLASS_REMOVED");
  }

  @Test
  void aProgramOfThatReleaseCompilesAndRuns() throws Exception {
    List<Path> program = List.of(RELEASE.resolve("UserProgram.java"));
    compile(program, JAR.toString());
    Path classes = compile(program, jarOf(outline()).toString());
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                JAR + File.pathSeparator + classes,
                "UserProgram",
                ROOT.resolve("instances/small/small-2.json").toString(),
                folder.toString())
            .redirectOutput(output.toFile())
            .start();
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    assertThat(output).hasSameTextualContentAs(RELEASE.resolve("UserProgram.out"));
  }

  private static String outline() throws IOException {
    return Files.readString(RELEASE.resolve("api.txt"));
  }

  /** Lists the changes that japicmp finds incompatible, in source or in binary. */
  private List<String> breaks(String outline, Path jar) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getFilters().getIncludes().add(new JavadocLikePackageFilter("org.sddip", false));
    options.getFilters().getExcludes().add(new JavadocLikePackageFilter("*.internal", false));
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(jarOf(outline).toFile(), "released"),
                new JApiCmpArchive(jar.toFile(), "current"))) {
      if (type.getOldClass().isPresent()) {
        String name = type.getFullyQualifiedName();
        add(name, type, breaks);
        add(name, type.getSuperclass(), breaks);
        type.getInterfaces().forEach(parent -> add(name, parent, breaks));
        type.getConstructors().forEach(constructor -> add(name + ".new", constructor, breaks));
        type.getMethods().forEach(method -> add(name + "." + method.getName(), method, breaks));
        type.getFields().forEach(field -> add(name + "." + field.getName(), field, breaks));
      }
    }
    return breaks;
  }

  private static void add(String name, JApiCompatibility element, List<String> breaks) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private Path jarOf(String outline) throws IOException {
    Path sources = Files.createTempDirectory(folder, "sources");
    List<Path> files = new ArrayList<>();
    for (String paragraph : outline.strip().split("(?m)^(?=package )", -1)) {
      String name =
          paragraph.replaceFirst("(?s).*?\\b(?:class|interface|enum|record) (\\w+).*", "$1");
      Path own = Files.createDirectory(sources.resolve("class" + files.size()));
      files.add(Files.writeString(own.resolve(name + ".java"), paragraph));
    }
    Path jar = sources.resolve("api.jar");
    run(
        "jar",
        List.of("cf", jar.toString(), "-C", compile(files, sources.toString()).toString(), "."));
    return jar;
  }

  private Path compile(List<Path> sources, String classPath) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    List<String> arguments =
        new ArrayList<>(
            List.of("--release", "17", "-proc:none", "-cp", classPath, "-d", classes.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    run("javac", arguments);
    return classes;
  }

  private static void run(String tool, List<String> arguments) {
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    int status =
        ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString()).isZero();
  }
}
