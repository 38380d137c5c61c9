package io.palier.benchmarks.opcua;

import io.palier.benchmarks.Arguments;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Future;

/**
 * Notifications per second of a node, with its scan and its journal, beside a bare Milo server.
 * Every variable changes in every cycle. The sides take turns, and the medians are compared.
 *
 * <p>Arguments: variables (50000), cycle in milliseconds (100), seconds a turn (9), turns (3).
 */
public final class Notifications {
  private Notifications() {}

  public static void main(String[] args) throws Exception {
    int variables = Arguments.number(args, 0, 50_000);
    int cycle = Arguments.number(args, 1, 100);
    Duration turn = Duration.ofSeconds(Arguments.number(args, 2, 9));
    int turns = Arguments.number(args, 3, 3);
    double[] ours = new double[turns];
    double[] sampled = new double[turns];
    double[] pushed = new double[turns];
    try (CountingNode node = CountingNode.start(variables, cycle);
        BareServer bare = BareServer.start(variables, cycle);
        Subscriber ofNode = new Subscriber(node.node().endpoint());
        Subscriber ofBare = new Subscriber(bare.url())) {
      System.out.printf(
          "%,d variables, %,d changes a second offered%n", variables, variables * 1000L / cycle);
      for (int i = 0; i < turns; i++) {
        ours[i] = ofNode.notificationsPerSecond(variables, cycle, turn);
        node.setCounting(false);
        Future<?> counting = bare.count(false);
        sampled[i] = ofBare.notificationsPerSecond(variables, cycle, turn);
        counting.cancel(false);
        counting = bare.count(true);
        pushed[i] = ofBare.notificationsPerSecond(variables, cycle, turn);
        counting.cancel(false);
        node.setCounting(true);
        System.out.printf(
            "node %,.0f/s, bare sampling %,.0f/s, bare pushing %,.0f/s%n",
            ours[i], sampled[i], pushed[i]);
      }
      System.out.printf(
          "node / bare sampling: %.2f; node / bare pushing: %.2f; cycles lost: %d%n",
          median(ours) / median(sampled),
          median(ours) / median(pushed),
          node.node().plc().diagnostics().lostCycles());
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
