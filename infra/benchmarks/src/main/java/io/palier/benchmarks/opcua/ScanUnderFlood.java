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

  public static void main(String[] args) throws Exception {
    int clients = Arguments.number(args, 0, 4);
    Duration turn = Duration.ofSeconds(Arguments.number(args, 1, 10));
    for (int i = Arguments.number(args, 2, 2); i > 0; i--) {
      measure(0, turn);
      measure(clients, turn);
    }
  }

  private static void measure(int clients, Duration turn) throws Exception {
    List<NodeId> all = IntStream.range(0, VARIABLES).mapToObj(i -> new NodeId(2, "v" + i)).toList();
    LongAdder answered = new LongAdder();
    try (Served node = Served.node(CountingNode.program(VARIABLES));
        RunningProcess loop = BareLoop.start(10, (int) turn.toSeconds())) {
      List<Subscriber> flooders = new ArrayList<>();
      for (int i = 0; i < clients; i++) {
        flooders.add(new Subscriber(node.endpoint()));
      }
      long start = System.nanoTime();
      long end = start + turn.toNanos();
      List<CompletableFuture<?>> floods = new ArrayList<>();
      for (int i = 0; i < clients * IN_FLIGHT; i++) {
        floods.add(readUntil(end, flooders.get(i % clients).milo(), all, answered));
      }
      Thread.sleep(turn.toMillis());
      floods.forEach(CompletableFuture::join);
      System.out.printf(
          "%d clients, %,d values read a second: %s%n",
          clients,
          answered.sum() * 1_000_000_000 / (System.nanoTime() - start),
          node.timekeeping());
      System.out.println("  the bare loop: " + BareLoop.result(loop));
      for (Subscriber flooder : flooders) {
        flooder.close();
      }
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
