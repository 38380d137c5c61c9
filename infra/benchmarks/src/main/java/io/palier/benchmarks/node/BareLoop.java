package io.palier.benchmarks.node;

import io.palier.benchmarks.Arguments;
import io.palier.testkit.Project;
import io.palier.testkit.RunningProcess;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * A timed loop that does nothing, alone in its JVM: the best that this computer can do. It prints
 * its lateness at the 99.9th percentile and at worst, in milliseconds.
 *
 * <p>Arguments: cycle in milliseconds, and seconds.
 */
public final class BareLoop {
  /** In milliseconds. */
  public record Lateness(double p999, double most) {
    @Override
    public String toString() {
      return "late by %.2f ms (p99.9), %.2f (most)".formatted(p999, most);
    }
  }

  private BareLoop() {}

  @SuppressWarnings("ThreadPriorityCheck") // As the scan that it is compared with.
  public static void main(String[] args) {
    long cycle = Arguments.number(args, 0, 1) * 1_000_000L;
    long[] late = new long[(int) (Arguments.number(args, 1, 10) * 1_000_000_000L / cycle)];
    Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
    long deadline = System.nanoTime();
    for (int i = 0; i < late.length; i++) {
      while ((late[i] = System.nanoTime() - deadline) < 0) {
        LockSupport.parkNanos(-late[i]);
      }
      // As a node does, it skips the cycles that it missed.
      deadline += cycle + late[i] / cycle * cycle;
    }
    Arrays.sort(late);
    System.out.println(late[(int) (late.length * 0.999)] / 1e6 + " " + late[late.length - 1] / 1e6);
  }

  public static RunningProcess start(int cycleMillis, int seconds) {
    return RunningProcess.start(
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UnlockDiagnosticVMOptions",
            "@" + Project.root() + "/cli/src/distribution/conf/linux.options",
            "-cp",
            System.getProperty("java.class.path"),
            BareLoop.class.getName(),
            Integer.toString(cycleMillis),
            Integer.toString(seconds)));
  }

  public static Lateness result(RunningProcess loop) {
    String[] figures = loop.awaitLine("").split(" ", 2);
    return new Lateness(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]));
  }
}
