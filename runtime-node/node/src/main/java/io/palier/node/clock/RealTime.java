package io.palier.node.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A real-time priority under Linux: a thread that has one takes a processor from any ordinary
 * thread at once. Java 17 has no call for it, so {@code chrt} makes it.
 */
public enum RealTime {
  /** Below the 50 of the kernel's interrupt threads, which the devices depend on. */
  SCAN(20),
  /** Above the scan, so that a scan that spins cannot keep its own watchdog from running. */
  WATCHDOG(21);

  private static final Path THIS_THREAD = Path.of("/proc/thread-self");
  private static final int PATIENCE_SECONDS = 1;
  private static final Pattern JVM_THREAD = Pattern.compile("VM Thread|Shenandoah|ZDriver|ZWorker");
  private static final String JVM_NICENESS = "-15";
  private static final AtomicBoolean JVM_FAVOURED = new AtomicBoolean();

  private final int priority;

  RealTime(int priority) {
    this.priority = priority;
  }

  /** False where the system or the user's limits do not allow it; the thread is then unchanged. */
  public boolean claimForThisThread() {
    // On a lone processor, a scan that always overruns would starve the server that can stop it.
    if (Runtime.getRuntime().availableProcessors() < 2 || !Files.isSymbolicLink(THIS_THREAD)) {
      return false;
    }
    try {
      String thread = String.valueOf(Files.readSymbolicLink(THIS_THREAD).getFileName());
      boolean claimed = succeeds(List.of("chrt", "-r", "-p", Integer.toString(priority), thread));
      if (claimed && !JVM_FAVOURED.getAndSet(true)) {
        favourTheJvm();
      }
      return claimed;
    } catch (IOException e) {
      LoggerFactory.getLogger(RealTime.class).debug("no real-time priority: {}", e.toString());
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /**
   * Any thread must now and then wait for the JVM's own, for a few microseconds. If one of those is
   * put behind a crowd of busy threads just then, the wait lasts until its next turn.
   */
  private static void favourTheJvm() throws InterruptedException {
    List<String> renice = new ArrayList<>(List.of("renice", JVM_NICENESS, "-p"));
    try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
      threads
          .filter(RealTime::belongsToTheJvm)
          .forEach(thread -> renice.add(String.valueOf(thread.getFileName())));
      if (!succeeds(renice)) {
        throw new IOException("it was refused");
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(RealTime.class).debug("cannot renice: {}", e.toString());
    }
  }

  private static boolean belongsToTheJvm(Path thread) {
    try {
      return JVM_THREAD.matcher(Files.readString(thread.resolve("comm"))).lookingAt();
    } catch (IOException ended) {
      return false;
    }
  }

  private static boolean succeeds(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
    } finally {
      process.destroy();
    }
  }
}
