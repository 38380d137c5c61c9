package io.palier.benchmarks.node;

import io.palier.benchmarks.Processes;
import io.palier.testkit.RunningProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/**
 * Notes when a core stands still, as a virtual machine's does when its host takes it away. A
 * real-time loop on each of the node's cores goes before every program, so no load delays it. It
 * needs Linux, and the right to use {@code chrt}.
 */
public final class Standstills implements AutoCloseable {
  /** Linux's own tick. Waking more often would make it switch between the other threads sooner. */
  private static final long PERIOD_NANOS = 4_000_000;

  private static final long LEAST_MILLIS = 2;
  private static final String BEGUN = "begun";
  private static final String STOOD = "stood ";

  private final List<RunningProcess> witnesses = new ArrayList<>();

  /** In milliseconds since 1970. */
  private record Spell(long from, long to) {}

  public Standstills() {
    for (int core : NodeCores.all()) {
      ProcessBuilder witness = Processes.java(List.of("-Xint", "-XX:+UseSerialGC"), Witness.class);
      witness.command().addAll(0, List.of("taskset", "-c", "" + core, "chrt", "--fifo", "1"));
      witnesses.add(RunningProcess.start(witness));
    }
    witnesses.forEach(witness -> witness.awaitLine(BEGUN));
  }

  /** In how many of these milliseconds since 1970 one of the cores stood still. */
  public long millisBetween(long from, long to) {
    List<Spell> spells =
        witnesses.stream()
            .flatMap(witness -> witness.out().stream())
            .filter(line -> line.startsWith(STOOD))
            .map(line -> line.split(" ", 3))
            .map(words -> new Spell(Long.parseLong(words[1]), Long.parseLong(words[2])))
            .toList();
    return spells.stream()
        .flatMapToLong(
            spell -> LongStream.range(Math.max(from, spell.from()), Math.min(to, spell.to())))
        .distinct()
        .count();
  }

  @Override
  public void close() {
    witnesses.forEach(RunningProcess::close);
  }

  /** It ends with the benchmark, also if that is killed. */
  static final class Witness {
    private Witness() {}

    public static void main(String... args) throws IOException {
      // The first report is slow, and would itself hold up the core.
      report(0);
      Thread loop = new Thread(Witness::watch);
      loop.setDaemon(true);
      loop.start();
      System.out.println(BEGUN);
      System.in.readAllBytes();
    }

    private static void watch() {
      while (true) {
        long due = System.nanoTime() + PERIOD_NANOS;
        LockSupport.parkNanos(PERIOD_NANOS);
        long late = (System.nanoTime() - due) / 1_000_000;
        if (late >= LEAST_MILLIS) {
          report(late);
        }
      }
    }

    private static void report(long millis) {
      long now = System.currentTimeMillis();
      System.out.println(STOOD + (now - millis) + " " + now);
    }
  }
}
