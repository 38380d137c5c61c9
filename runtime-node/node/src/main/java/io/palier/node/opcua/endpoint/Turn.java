package io.palier.node.opcua.endpoint;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.jspecify.annotations.Nullable;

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
  private static final Semaphore LONG_WORK = aQuarterOfTheProcessors();

  /** And here, work that may turn out to be long. Else a burst of it would begin all at once. */
  private static final Semaphore BEGINNINGS = aQuarterOfTheProcessors();

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final ThreadLocal<Turn> IN_SLICES = new ThreadLocal<>();

  private static final long DUE_WITHIN_MILLIS = 100;

  /** The work ahead may be waiting for a disk, or for the scan. */
  private static final long BEGIN_WITHIN_MILLIS = 500;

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
  private @Nullable Semaphore held;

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
      turn.tryFor(LONG_WORK, DUE_WITHIN_MILLIS);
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
   * @param length short work begins at once, and stands in line only if it turns out to be long
   * @param awaited whether the client still waits for the result
   */
  static void inSlices(Pace pace, Length length, BooleanSupplier awaited, Runnable work) {
    Turn turn = new Turn(pace, awaited);
    if (length != Length.SHORT) {
      turn.tryFor(BEGINNINGS, BEGIN_WITHIN_MILLIS);
    }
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
    turn.pay();
    if (turn.used >= LONG_NANOS) {
      turn.letGo();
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

  private static Semaphore aQuarterOfTheProcessors() {
    return new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 4), true);
  }

  private void takeProcessor() {
    LONG_WORK.acquireUninterruptibly();
    held = LONG_WORK;
  }

  private void tryFor(Semaphore line, long millis) {
    try {
      held = line.tryAcquire(millis, TimeUnit.MILLISECONDS) ? line : null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void letGo() {
    if (held != null) {
      held.release();
      held = null;
    }
  }

  private void settle() {
    letGo();
    pay();
  }

  private void pay() {
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
    long total = Math.max(THREADS.getCurrentThreadCpuTime() - begunAt, allocated * NANOS_PER_BYTE);
    pace.used(total - used, System.nanoTime());
    used = total;
  }
}
