package io.palier.cli.serve;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near what the process needs. Left alone, a concurrent collector fills the whole
 * maximum, a quarter of the computer's memory, before it collects.
 */
final class HeapPacer {
  /** Set by the launcher's options for a collector whose explicit collections pause nothing. */
  private static final String CONCURRENT_COLLECTOR = "palier.concurrent-gc";

  private static final long LEAST_GARBAGE_BYTES = 16 << 20;
  private static final long POLL_NANOS = Duration.ofMillis(50).toNanos();

  /** Under load the heap grows, rather than collections taking the processors. */
  private static final int REST_PER_COLLECTION = 5;

  private HeapPacer() {}

  static void start() {
    if (Boolean.getBoolean(CONCURRENT_COLLECTOR)) {
      Thread thread = new Thread(HeapPacer::pace, "palier-heap");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void pace() {
    long live = used();
    while (true) {
      long rest = POLL_NANOS;
      if (used() - live > Math.max(LEAST_GARBAGE_BYTES, live / 2)) {
        long start = System.nanoTime();
        System.gc();
        rest = Math.max(rest, REST_PER_COLLECTION * (System.nanoTime() - start));
        live = used();
      }
      LockSupport.parkNanos(rest);
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
