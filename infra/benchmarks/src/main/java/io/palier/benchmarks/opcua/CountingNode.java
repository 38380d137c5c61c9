package io.palier.benchmarks.opcua;

import io.palier.access.Role;
import io.palier.access.UserStore;
import io.palier.files.Folders;
import io.palier.files.yaml.YamlFile;
import io.palier.node.Node;
import io.palier.node.NodeConfig;
import io.palier.node.NodeSite;
import io.palier.node.command.Actor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A real node whose variables, {@code v0} and on, all count its scans. */
record CountingNode(Node node, Path folder) implements AutoCloseable {
  private static final int PER_CHART = 100;
  private static final Actor ENGINEER = new Actor("benchmark", Role.ENGINEER);

  static CountingNode start(int variables, int cycleMillis) throws IOException {
    Path folder = Files.createTempDirectory("palier-benchmark");
    Files.writeString(folder.resolve("count.g7"), program(variables));
    String keys =
        "{programs: [count.g7], cycle: %dms, watchdog: 1min, opcua: {port: 0}}"
            .formatted(cycleMillis);
    NodeConfig config =
        NodeConfig.read("count", YamlFile.parse(keys, folder.resolve("plant.yaml")));
    return new CountingNode(
        Node.start(config, new NodeSite(folder, "127.0.0.1", UserStore.open(folder))), folder);
  }

  void setCounting(boolean counting) {
    if (counting) {
      node.plc().commands().resume(ENGINEER);
    } else {
      node.plc().commands().freeze(ENGINEER);
    }
  }

  @Override
  public void close() throws IOException {
    node.close();
    Folders.delete(folder);
  }

  static String program(int variables) {
    StringBuilder text =
        new StringBuilder("var beat\ngrafcet Pulse\n step 0 initial : beat if not beat\nend\n");
    for (int first = 0; first < variables; first += PER_CHART) {
      List<String> names =
          IntStream.range(first, Math.min(first + PER_CHART, variables))
              .mapToObj(i -> "v" + i)
              .toList();
      String count =
          names.stream()
              .map(v -> v + " := " + v + " + 1 on entry")
              .collect(Collectors.joining("; "));
      text.append(
          """
          var %2$s : DINT
          grafcet G%1$d
           step A%1$d initial : %3$s
           step B%1$d : %3$s
           A%1$d -> B%1$d when beat
           B%1$d -> A%1$d when not beat
          end
          """
              .formatted(first, String.join(", ", names), count));
    }
    return text.toString();
  }
}
