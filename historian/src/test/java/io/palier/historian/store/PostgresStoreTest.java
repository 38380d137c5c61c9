package io.palier.historian.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.palier.historian.query.History;
import io.palier.historian.query.HistoryException;
import io.palier.testkit.Cable;
import io.palier.testkit.PostgresServer;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresStoreTest extends UpgradeContract {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  @AutoClose private static PostgresServer postgres;
  private static boolean timescaleIsInstalled;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException, SQLException {
    postgres = new PostgresServer(data);
    try (Connection connection = DriverManager.getConnection(postgres.url())) {
      timescaleIsInstalled =
          new Sql(connection)
              .number("SELECT 1 FROM pg_available_extensions WHERE name = 'timescaledb'")
              .isPresent();
    }
  }

  @Override
  DatabaseUrl emptyDatabase() {
    return DatabaseUrl.of(
        postgres.url() + "&currentSchema=test" + SCHEMAS.incrementAndGet(), folder);
  }

  @Override
  String expectedDescription() {
    // The system's PostgreSQL may have the extension, which this server does not preload.
    return timescaleIsInstalled
        ? "without compression (its tables were made without TimescaleDB)"
        : "without compression (the TimescaleDB extension is not installed)";
  }

  @Test
  void awaitsAServerThatIsAwayAndSaysWhyMeanwhile() throws IOException {
    try (Cable cable = new Cable(postgres.port())) {
      String url = "jdbc:postgresql://127.0.0.1:" + cable.port() + "/postgres";
      cable.pull();
      String parameters = "?user=postgres&currentSchema=late&loginTimeout=0.3";
      try (Store late = Store.openOrAwait(DatabaseUrl.of(url + parameters, folder))) {
        History history = late.history();
        assertThatThrownBy(history::sources)
            .isInstanceOf(HistoryException.class)
            .hasMessageStartingWith("cannot open the history in " + url + ": ");

        cable.cut();
        cable.plugIn();
        await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(late::tryAgain);

        assertThat(late.appender("press").cursor().position()).isZero();
        assertThat(history.sources()).isEmpty();
      }
    }
  }

  @Test
  void namesADatabaseThatIsMissingButNeverThePassword() {
    String missing = "jdbc:postgresql://127.0.0.1:" + postgres.port() + "/nowhere";

    assertThatThrownBy(
            () ->
                Store.openOrAwait(
                    DatabaseUrl.of(missing + "?user=postgres&password=hunter2", folder)))
        .hasMessage(
            "cannot open the history in " + missing + ": database \"nowhere\" does not exist")
        .satisfies(
            failure -> assertThat(DatabaseUrlTest.stackTrace(failure)).doesNotContain("hunter2"));
  }
}
