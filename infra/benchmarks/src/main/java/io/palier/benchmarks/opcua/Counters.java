package io.palier.benchmarks.opcua;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Programs whose variables all count the scans. */
enum Counters {
  /** One loop over an array, which is what {@link BareServer} does. */
  LOOP,

  /** Two stored actions for each variable. With many, the scan itself is much work. */
  ACTIONS;

  private static final int PER_CHART = 100;

  String nameOf(int variable) {
    return this == LOOP ? "v[" + variable + "]" : "v" + variable;
  }

  String program(int variables) {
    return this == LOOP ? loop(variables) : charts(variables);
  }

  private static String loop(int variables) {
    return """
        PROGRAM Count
          VAR v : ARRAY[0..%1$d] OF DINT; i : DINT; END_VAR
          FOR i := 0 TO %1$d DO v[i] := v[i] + 1; END_FOR;
        END_PROGRAM
        """
        .formatted(variables - 1);
  }

  private String charts(int variables) {
    StringBuilder text =
        new StringBuilder("var beat\ngrafcet Pulse\n step 0 initial : beat if not beat\nend\n");
    for (int first = 0; first < variables; first += PER_CHART) {
      List<String> names =
          IntStream.range(first, Math.min(first + PER_CHART, variables))
              .mapToObj(this::nameOf)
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
