package io.palier.node.opcua.endpoint;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;

/** One thread's work for one client, whose {@link Pace} pays for the processor time. */
public final class Turn {
  /** Processor time from which work counts as long. */
  static final long LONG_NANOS = 5_000_000;

  /** What is allocated must be collected, and a heap that swells and shrinks holds up the scan. */
  private static final long NANOS_PER_BYTE = 3;

  /** Asking for a thread's processor time is a system call. */
  private static final long LOOK_EVERY_NANOS = 2_000_000;

  /**
   * Long work stands in line here, for all nodes of the process. Threads that crowd a processor
   * would hold up the scan: each must get its go before the JVM can pause, and one that holds a
   * lock of the collector's waits for all the others.
   */
  private static final Semaphore PROCESSORS =
      new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 4), true);

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<Turn> IN_SLICES = new ThreadLocal<>();

  private static final long DUE_WITHIN_MILLIS = 100;

  /** What work is expected to be. */
  enum Length {
    SHORT,
    LONG,
    /** It carries alarms and signs of life, so it stands in line for a short while only. */
    LONG_BUT_DUE
  }

  private final Pace pace;
  private final BooleanSupplier awaited;
  private final long begunAt = THREADS.getCurrentThreadCpuTime();
  private final long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
  private long used;
  private long lookedAt = System.nanoTime();
  private boolean hasProcessor;

  private Turn(Pace pace, BooleanSupplier awaited) {
    this.pace = pace;
    this.awaited = awaited;
  }

  /** Runs the work to its end, charges for it afterwards, and gives the time that it charged. */
  static long whole(Pace pace, Length length, Runnable work) {
    Turn turn = new Turn(pace, () -> true);
    if (length == Length.LONG) {
      turn.takeProcessor();
    } else if (length == Length.LONG_BUT_DUE) {
      turn.tryForProcessor();
    }
    try {
      work.run();
    } finally {
      turn.settle();
    }
    return turn.used;
  }

  /**
   * Runs work that may {@link #giveWay}.
   *
   * @param awaited whether the client still waits for the result
   */
  static void inSlices(Pace pace, BooleanSupplier awaited, Runnable work) {
    Turn turn = new Turn(pace, awaited);
    IN_SLICES.set(turn);
    try {
      work.run();
    } finally {
      IN_SLICES.remove();
      turn.settle();
    }
  }

  /**
   * For long work to call often, while it holds no lock. It rests for as long as its client is over
   * its allowance. Outside a request that can be given up half way, it does nothing.
   *
   * @throws UaRuntimeException if nobody waits for the result any more
   */
  public static void giveWay() {
    Turn turn = IN_SLICES.get();
    if (turn == null || System.nanoTime() - turn.lookedAt < LOOK_EVERY_NANOS) {
      return;
    }
    turn.settle();
    if (turn.used >= LONG_NANOS) {
      rest(turn.pace);
      turn.takeProcessor();
      if (!turn.awaited.getAsBoolean()) {
        throw new UaRuntimeException(StatusCodes.Bad_Timeout);
      }
    }
    turn.lookedAt = System.nanoTime();
  }

  static void rest(Pace pace) {
    long left;
    while ((left = pace.nanosToRest(System.nanoTime())) > 0) {
      LockSupport.parkNanos(left);
    }
  }

  private void takeProcessor() {
    PROCESSORS.acquireUninterruptibly();
    hasProcessor = true;
  }

  private void tryForProcessor() {
    try {
      hasProcessor = PROCESSORS.tryAcquire(DUE_WITHIN_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void settle() {
    if (hasProcessor) {
      hasProcessor = false;
      PROCESSORS.release();
    }
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
    long total = Math.max(THREADS.getCurrentThreadCpuTime() - begunAt, allocated * NANOS_PER_BYTE);
    pace.used(total - used, System.nanoTime());
    used = total;
  }
}
