package io.palier.testkit;

import java.nio.file.Path;
import java.util.List;

/** Asks another Java process about itself. */
public final class Jcmd {
  private Jcmd() {}

  public static List<String> ask(RunningProcess process, String command) {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            jcmd, "-J-Dsun.tools.attach.attachTimeout=120000", "" + process.pid(), command);
    try (RunningProcess tool = RunningProcess.start(builder)) {
      if (tool.awaitExit() != 0) {
        throw new IllegalStateException("jcmd " + command + " failed: " + tool.err());
      }
      return tool.out();
    }
  }

  /** Under Shenandoah a histogram collects nothing, and counts what dead classes still hold. */
  public static List<String> histogramAfterCollection(RunningProcess process) {
    ask(process, "GC.run");
    return ask(process, "GC.class_histogram");
  }
}
