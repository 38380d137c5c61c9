package io.palier.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The real command as a process: the distribution that Maven has just built or, from an IDE, the
 * classpath held in the file that {@code -Dpalier.classpath} names.
 */
public final class PalierProcess {
  /** How a command ended. */
  public record Result(int exitCode, List<String> out, List<String> err) {}

  private PalierProcess() {}

  /** For a test that sets the environment or the folder before {@link RunningProcess#start}. */
  public static ProcessBuilder command(String... args) {
    return launch("-XX:TieredStopAtLevel=1", args);
  }

  /** Without the flag that makes tests start sooner. */
  public static ProcessBuilder asUsersRunIt(String... args) {
    return launch("-XX:TieredStopAtLevel=4", args);
  }

  public static RunningProcess start(String... args) {
    return RunningProcess.start(command(args));
  }

  public static Result run(String... args) {
    return runWithInput(List.of(), args);
  }

  public static Result runWithInput(List<String> lines, String... args) {
    try (RunningProcess process = start(args)) {
      lines.forEach(process::sendLine);
      return new Result(process.awaitExit(), process.out(), process.err());
    }
  }

  private static ProcessBuilder launch(String compilerFlag, String... args) {
    List<String> words = new ArrayList<>(launcher(compilerFlag));
    words.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().putIfAbsent("PALIER_JAVA_OPTS", compilerFlag);
    return builder;
  }

  private static List<String> launcher(String compilerFlag) {
    String classpathFile = System.getProperty("palier.classpath");
    if (classpathFile == null) {
      Path build = Path.of(System.getProperty("palier.build", Project.root() + "/cli/target"));
      return List.of(build.resolve("palier/bin/palier").toString());
    }
    try {
      return List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "@" + Project.root() + "/cli/src/distribution/conf/common.options",
          "@" + Project.root() + "/cli/src/distribution/conf/shenandoah.options",
          "@" + Project.root() + "/cli/src/distribution/conf/linux.options",
          compilerFlag,
          "-Dpalier.home=" + Project.root(),
          "-cp",
          Files.readString(Path.of(classpathFile)).strip(),
          "io.palier.cli.Palier");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
