package io.palier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LoggingTest {
  @Test
  void aLibrarysErrorNamesItsCauseOnTheSameLine() {
    assertThat(logged("org.example.Pump", "It failed").lines())
        .singleElement()
        .asString()
        .endsWith("ERROR Pump: It failed (java.io.IOException: broken pipe)");
  }

  @Test
  void ourOwnErrorDoesNotRepeatItsCause() {
    assertThat(logged("io.palier.Pump", "It failed: broken\npipe").lines())
        .singleElement()
        .asString()
        .endsWith("ERROR Pump: It failed: broken pipe");
  }

  private static String logged(String logger, String message) {
    LoggerContext logs = new LoggerContext();
    IOException cause = new IOException("broken\npipe");
    return Logging.layout(logs, false)
        .doLayout(new LoggingEvent("", logs.getLogger(logger), Level.ERROR, message, cause, null));
  }
}
