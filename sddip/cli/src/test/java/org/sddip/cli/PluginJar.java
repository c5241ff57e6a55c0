package org.sddip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;

/** Builds plug-in jars from source, so that their classes are on no class path of the tests. */
final class PluginJar {
  private PluginJar() {}

  /** Returns a jar with one cut family, whose {@code generate} has this body. */
  static Path cutFamily(Path folder, String name, String body) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import org.sddip.spi.*;

            public class Mine implements CutFamily {
              public String name() { return "%s"; }
              public Cut generate(Subproblem subproblem) { %s }
            }
            """
                .formatted(name, body));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path jar = folder.resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("Mine.class"));
      Files.copy(folder.resolve("Mine.class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/org.sddip.spi.CutFamily"));
      out.write("Mine\n".getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
