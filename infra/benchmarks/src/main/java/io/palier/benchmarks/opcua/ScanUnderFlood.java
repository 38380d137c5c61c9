package io.palier.benchmarks.opcua;

import io.palier.benchmarks.Arguments;
import io.palier.benchmarks.node.BareLoop;
import io.palier.benchmarks.node.Served;
import io.palier.testkit.RunningProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/**
 * How late scans start on a quiet node, and on one that clients flood with reads, in turns. All of
 * its 1,000 variables change at each cycle of 10 ms. A bare loop in another process shows how much
 * of that is the computer's own.
 *
 * <p>Arguments: clients (4), seconds a turn (10), turns (2).
 */
public final class ScanUnderFlood {
  private static final int VARIABLES = 1000;
  private static final int IN_FLIGHT = 100;

  private ScanUnderFlood() {}

  /** Cycles missed in the same seconds. */
  private record Missed(long byNode, long byBareLoop) {
    Missed plus(Missed other) {
      return new Missed(byNode + other.byNode, byBareLoop + other.byBareLoop);
    }

    @Override
    public String toString() {
      return "the node missed %d cycles, the bare loop %d".formatted(byNode, byBareLoop);
    }
  }

  public static void main(String[] args) throws Exception {
    int clients = Arguments.number(args, 0, 4);
    Duration turn = Duration.ofSeconds(Arguments.number(args, 1, 10));
    Missed quiet = new Missed(0, 0);
    Missed flooded = new Missed(0, 0);
    for (int i = Arguments.number(args, 2, 2); i > 0; i--) {
      quiet = quiet.plus(measure(0, turn));
      flooded = flooded.plus(measure(clients, turn));
    }
    System.out.printf("In all, quiet: %s; flooded: %s%n", quiet, flooded);
  }

  private static Missed measure(int clients, Duration turn) throws Exception {
    try (Served node = Served.node(CountingNode.program(VARIABLES))) {
      List<Subscriber> flooders = new ArrayList<>();
      for (int i = 0; i < clients; i++) {
        flooders.add(new Subscriber(node.endpoint()));
      }
      Missed missed = flood(node, flooders, turn);
      for (Subscriber flooder : flooders) {
        flooder.close();
      }
      return missed;
    }
  }

  private static Missed flood(Served node, List<Subscriber> flooders, Duration turn) {
    List<NodeId> all = IntStream.range(0, VARIABLES).mapToObj(i -> new NodeId(2, "v" + i)).toList();
    LongAdder answered = new LongAdder();
    try (RunningProcess loop = BareLoop.start(10, (int) turn.toSeconds())) {
      long missedBefore = node.missedCycles();
      long end = System.nanoTime() + turn.toNanos();
      List<CompletableFuture<?>> floods = new ArrayList<>();
      for (int i = 0; i < flooders.size() * IN_FLIGHT; i++) {
        floods.add(readUntil(end, flooders.get(i % flooders.size()).milo(), all, answered));
      }
      BareLoop.Lateness bare = BareLoop.result(loop);
      Missed missed = new Missed(node.missedCycles() - missedBefore, bare.missedCycles());
      System.out.printf(
          "%d clients, %,d values read a second: %s%n  since its start: %s%n  the bare loop: %s%n",
          flooders.size(), answered.sum() / turn.toSeconds(), missed, node.timekeeping(), bare);
      floods.forEach(CompletableFuture::join);
      return missed;
    }
  }

  private static CompletableFuture<Long> readUntil(
      long end, OpcUaClient client, List<NodeId> nodes, LongAdder answered) {
    return client
        .readValuesAsync(0, TimestampsToReturn.Both, nodes)
        .thenCompose(
            values -> {
              answered.add(values.size());
              return System.nanoTime() - end < 0
                  ? readUntil(end, client, nodes, answered)
                  : CompletableFuture.completedFuture(end);
            });
  }
}
