package io.palier.historian.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.palier.historian.query.History;
import io.palier.historian.query.HistoryException;
import io.palier.testkit.Cable;
import io.palier.testkit.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresStoreTest extends UpgradeContract {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  @AutoClose private static Postgres postgres;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    postgres = new Postgres(data);
  }

  @Override
  DatabaseUrl emptyDatabase() {
    return DatabaseUrl.of(
        postgres.url() + "&currentSchema=test" + SCHEMAS.incrementAndGet(), folder);
  }

  @Override
  String expectedDescription() {
    return "plain PostgreSQL";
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
