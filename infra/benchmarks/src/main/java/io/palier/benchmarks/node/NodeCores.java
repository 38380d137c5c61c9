package io.palier.benchmarks.node;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps a node and its bare loop to the cores in the variable {@code NODE_CORES}, such as {@code 1}
 * or {@code 2-3}. With the benchmark on other cores, its clients are as if on another computer.
 */
final class NodeCores {
  private static final String VARIABLE = "NODE_CORES";

  private NodeCores() {}

  static List<Integer> all() {
    String every = "0-" + (Runtime.getRuntime().availableProcessors() - 1);
    List<Integer> cores = new ArrayList<>();
    for (String range : System.getenv().getOrDefault(VARIABLE, every).split(",", -1)) {
      String[] ends = range.split("-", 2);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(cores::add);
    }
    return cores;
  }

  static ProcessBuilder confine(ProcessBuilder process) {
    String cores = System.getenv(VARIABLE);
    if (cores == null) {
      return process;
    }
    List<String> command = new ArrayList<>(List.of("taskset", "-c", cores));
    command.addAll(process.command());
    return process.command(command);
  }
}
