package io.palier.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.palier.cli.Palier;
import io.palier.testkit.Project;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code export} writes, {@code sim} takes with the chart's own input file and names. */
class ExportedCasesTest {
  private static final Path CASES = Project.root().resolve("cli/src/test/resources/grafcet");

  @TempDir Path folder;

  private record Outcome(int code, String out, String err) {}

  private static Outcome palier(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Palier.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(code, out.toString(), err.toString());
  }

  private Path exported(Path chart, String form) throws IOException {
    Outcome export = palier("export", chart, "--to", form);
    assertThat(export.code()).as(export.err()).isZero();
    return Files.writeString(folder.resolve("exported.txt"), export.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"equations", "il", "il-sr", "st", "plcopen"})
  void everyCaseGivesItsExactTrace(String form) throws IOException {
    List<Path> charts;
    try (Stream<Path> files = Files.list(CASES)) {
      charts = files.filter(file -> file.toString().endsWith(".g7")).toList();
    }
    assertThat(charts).hasSizeGreaterThan(10);
    for (Path chart : charts) {
      String name = chart.getFileName().toString().replace(".g7", "");
      List<String> expected = Files.readAllLines(CASES.resolve(name + ".out.csv"));
      Path inputs = CASES.resolve(name + ".in.csv");
      String watch = expected.get(0).substring("t,".length());
      Outcome sim = palier("sim", exported(chart, form), "--inputs", inputs, "--watch", watch);
      assertThat(sim.out().lines())
          .as("%s: %s", name, sim.err())
          .containsExactlyElementsOf(expected);
      assertThat(sim.code()).as(name).isEqualTo(name.startsWith("fault") ? 3 : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"il", "plcopen"})
  void withoutWatchTheOutputsComeInTheSameOrder(String form) throws IOException {
    Path chart =
        Files.writeString(
            folder.resolve("lamps.g7"),
            """
            input push at %I0.0
            output green
            output red at %Q0.1
            output blue at %DB1.DBX0.0
            grafcet G
              step 1 initial : green; red if push; blue if not push
            end
            """);
    Path inputs = Files.writeString(folder.resolve("in.csv"), "t,%I0.0\n0,0\n1,1\n");
    assertThat(palier("sim", exported(chart, form), "--inputs", inputs).out().lines())
        .containsExactly("t,green,red,blue", "0,1,0,1", "1,1,1,0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"equations", "il", "il-sr", "st", "plcopen"})
  void aTimerWhosePresetIsZeroRunsOutInTheScanThatStartsIt(String form) throws IOException {
    Path chart =
        Files.writeString(
            folder.resolve("timers.g7"),
            """
            input a
            input wait : TIME
            var late : TON
            var lingers : TOF
            var pulse : TP
            call late(IN := a, PT := wait)
            call lingers(IN := a, PT := wait)
            call pulse(IN := a and not pulse.Q)
            """);
    Path inputs =
        Files.writeString(
            folder.resolve("in.csv"), "t,a,wait\n0,1,0\n10,0,\n20,1,10\n30,,\n40,0,\n50,,\n");
    for (Path program : List.of(chart, exported(chart, form))) {
      Outcome sim =
          palier("sim", program, "--inputs", inputs, "--watch", "late.Q,lingers.Q,pulse.Q");
      assertThat(sim.out().lines().skip(1))
          .as(sim.err())
          .containsExactly("0,1,1,0", "10,0,0,0", "20,0,1,0", "30,1,1,0", "40,0,1,0", "50,0,0,0");
    }
  }

  @Test
  void renamedVariablesAndStepTimesAnswerToTheChartsNames() throws IOException {
    Path chart =
        Files.writeString(
            folder.resolve("names.g7"),
            """
            input départ
            output right
            grafcet G
              step 1 initial
              step 2 : right
              1 -> 2 when départ
              2 -> when X2.T > T#1s
            end
            """);
    Path inputs = Files.writeString(folder.resolve("in.csv"), "t,départ\n0,1\n700,\n1200,\n");
    assertThat(
            palier("sim", exported(chart, "st"), "--inputs", inputs, "--watch", "right,X2.T")
                .out()
                .lines())
        .containsExactly("t,right,X2.T", "0,1,0", "700,1,700", "1200,0,1200");
  }

  @Test
  void anOptionOfAnotherFormatOrAnUnknownResultIsRefused() {
    Path drill = CASES.resolve("drill.g7");
    assertThat(palier("export", drill, "--to", "st", "--watch", "X1"))
        .returns(2, Outcome::code)
        .matches(outcome -> outcome.err().contains("--watch goes only with --to matlab"));
    assertThat(palier("export", drill, "--to", "matlab", "--watch", "hols").err())
        .contains("the nearest is 'holes'");
    assertThat(
            palier("export", drill, "--to", "matlab", "--name", "bore", "--watch", "X2,holes")
                .out())
        .startsWith("function [X2, holes] = bore(t, start, top, bottom, guard_closed, dwell)\n");
  }
}
