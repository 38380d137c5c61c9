package io.palier.cli.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.palier.testkit.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class PrioritiesIT {
  private static final int ORDINARY_POLICY = 0;

  private record Task(String name, int niceness, int policy) {}

  @Test
  void theScanGoesFirstButNoThreadIsRealTime(@TempDir Path folder) throws IOException {
    assumeTrue(mayLowerNiceness(), "this user may not have a niceness of -5");
    Path plant = NodeProcess.writePlant(folder, "grafcet G\n step 1 initial\nend\n");
    try (NodeProcess node = new NodeProcess("test", plant, folder.resolve("data")).start()) {
      List<Task> tasks = tasksOf(node.process().pid());

      assertThat(tasks).extracting(Task::policy).containsOnly(ORDINARY_POLICY);
      assertThat(niceness(tasks, "palier-scan")).containsExactly(-5);
      assertThat(niceness(tasks, "palier-watchdog")).containsExactly(-5);
      assertThat(niceness(tasks, "VM Thread")).containsExactly(-4);
      assertThat(niceness(tasks, "C1 Compiler")).containsOnly(0);
      assertThat(niceness(tasks, "test-opcua")).containsOnly(0);
    }
  }

  private static boolean mayLowerNiceness() {
    ProcessBuilder command = new ProcessBuilder("sh", "-c", "nice -n $((-5 - $(nice))) nice");
    try (RunningProcess trial = RunningProcess.start(command)) {
      return trial.awaitExit() == 0 && trial.out().equals(List.of("-5"));
    }
  }

  private static Stream<Integer> niceness(List<Task> tasks, String prefix) {
    return tasks.stream().filter(task -> task.name().startsWith(prefix)).map(Task::niceness);
  }

  private static List<Task> tasksOf(long pid) throws IOException {
    List<Task> tasks = new ArrayList<>();
    try (Stream<Path> folders = Files.list(Path.of("/proc/" + pid + "/task"))) {
      for (Path task : folders.toList()) {
        try {
          tasks.add(parse(Files.readString(task.resolve("stat"))));
        } catch (IOException ended) {
          continue;
        }
      }
    }
    return tasks;
  }

  /** Fields 19 and 41 of proc_pid_stat(5). */
  private static Task parse(String stat) {
    int nameEnd = stat.lastIndexOf(") ");
    String[] fromThird = stat.substring(nameEnd + 2).split(" ", -1);
    return new Task(
        stat.substring(stat.indexOf('(') + 1, nameEnd),
        Integer.parseInt(fromThird[16]),
        Integer.parseInt(fromThird[38]));
  }
}
