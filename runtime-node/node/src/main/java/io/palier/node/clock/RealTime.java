package io.palier.node.clock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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
      Process chrt =
          new ProcessBuilder("chrt", "-r", "-p", Integer.toString(priority), thread)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return chrt.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && chrt.exitValue() == 0;
      } finally {
        chrt.destroy();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(RealTime.class).debug("no real-time priority: {}", e.toString());
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
