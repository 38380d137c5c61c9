package io.palier.cli.deploy;

import static io.palier.cli.node.NodeProcess.assertDone;
import static io.palier.cli.node.NodeProcess.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.palier.cli.node.NodeProcess;
import io.palier.client.Connection;
import io.palier.client.Outcome;
import io.palier.client.Reading;
import io.palier.testkit.RunningProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys again and again to a real process, while a client follows all and presses a button. */
class DeploymentsUnderLoadIT {
  private static final int RINGS = 50;
  private static final int WARM_UP = 20;

  private record Footprint(long heapBytes, long classes, long programs) {}

  @TempDir Path folder;

  @Test
  void aHundredDeploymentsGlitchNothingLoseNoPressAndLeaveNothingBehind() throws Exception {
    Path plant = NodeProcess.writePlant(folder, program(0), "watchdog: 1min");
    try (NodeProcess node = new NodeProcess("test", plant, folder.resolve("data")).start()) {
      Queue<Reading> steady = new ConcurrentLinkedQueue<>();
      AtomicInteger changes = new AtomicInteger();
      node.client().subscribe(List.of("steady"), steady::addAll);
      node.client().subscribeAll(batch -> changes.addAndGet(batch.size()));
      node.client().onLink(link -> System.out.println("The link is " + link));
      deploy(node, 1, WARM_UP);
      Footprint before = footprint(node);
      int changesBefore = changes.get();

      deploy(node, WARM_UP + 1, WARM_UP + 100);
      until("every press has counted", () -> node.read("presses").number() >= 3 * (WARM_UP + 100));
      Footprint after = footprint(node);
      System.out.printf("100 deployments: %s, then %s%n", before, after);

      assertThat(node.read("presses").number()).isEqualTo(3 * (WARM_UP + 100));
      assertThat(steady).isNotEmpty().allMatch(Reading::isTrue);
      assertThat(changes.get()).isGreaterThan(changesBefore + 1000);
      assertThat(node.state()).isEqualTo("Running");
      assertThat(after.programs()).isBetween(1L, 2L);
      assertThat(after.classes() - before.classes()).as("each program has its own").isLessThan(50);
      assertThat(after.heapBytes() - before.heapBytes()).isLessThan(3 << 20);
    }
  }

  private static void deploy(NodeProcess node, int first, int last) {
    for (int edition = first; edition <= last; edition++) {
      Connection client = node.client();
      List<CompletableFuture<Outcome>> presses =
          IntStream.range(0, 3).mapToObj(press -> client.write("go", true)).toList();
      List<String> texts = List.of(program(edition));
      assertDone(
          client.call(
              Duration.ofMinutes(1), "Node.Deploy", List.of("program.g7"), texts, false, false));
      presses.forEach(NodeProcess::assertDone);
    }
  }

  /** Each edition has other slots and other code. */
  private static String program(int edition) {
    StringBuilder text =
        new StringBuilder(
            """
            var extra%1$d : ARRAY[0..%2$d] OF INT
            button go
            output steady
            var presses : DINT
            grafcet Main
              step On initial : steady; presses := presses + 1 on rise(go);
                extra%1$d[0] := %1$d on rise(go)
            end
            """
                .formatted(edition, edition % 5));
    for (int ring = 0; ring < RINGS; ring++) {
      text.append(
          """
          output q%1$d
          grafcet Ring%1$d
            step A%1$d initial : q%1$d
            step B%1$d
            A%1$d -> B%1$d when A%1$d.T >= T#%2$dms
            B%1$d -> A%1$d when B%1$d.T >= T#50ms
          end
          """
              .formatted(ring, 30 + (ring + edition) % 40));
    }
    return text.toString();
  }

  /** The least of several, as the node goes on allocating. */
  private static Footprint footprint(NodeProcess node) {
    return IntStream.range(0, 4)
        .mapToObj(collection -> measure(node))
        .min(Comparator.comparingLong(Footprint::heapBytes))
        .orElseThrow();
  }

  /** The histogram comes after a full collection, which also unloads classes. */
  private static Footprint measure(NodeProcess node) {
    List<String> histogram = jcmd(node, "GC.class_histogram");
    String[] total = histogram.get(histogram.size() - 1).strip().split("\\s+");
    long classes = 0;
    for (String line : jcmd(node, "PerfCounter.print")) {
      if (line.startsWith("java.cls.")) {
        long count = Long.parseLong(line.substring(line.indexOf('=') + 1));
        classes += line.matches(".*[uU]nloaded.*") ? -count : count;
      }
    }
    assertThat(classes).isPositive();

    long programs =
        histogram.stream()
            .filter(line -> line.endsWith(".CompiledProgram"))
            .mapToLong(line -> Long.parseLong(line.strip().split("\\s+")[1]))
            .sum();
    return new Footprint(Long.parseLong(total[2]), classes, programs);
  }

  private static List<String> jcmd(NodeProcess node, String command) {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    ProcessBuilder builder = new ProcessBuilder(jcmd, Long.toString(node.process().pid()), command);
    try (RunningProcess tool = RunningProcess.start(builder)) {
      assertThat(tool.awaitExit()).as("%s", tool.err()).isZero();
      return tool.out();
    }
  }
}
