package io.palier.historian.store;

import static io.palier.historian.Journal.MOTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.util.DriverDataSource;
import io.palier.files.InputException;
import io.palier.historian.query.Span;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** The last part of the contract: tables of another version. */
abstract class UpgradeContract extends LogContract {
  @Test
  void refusesTheTablesOfALaterRelease() {
    try (Database database = Database.open(url)) {
      String later =
          "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)"
              + " VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 'test', 1, true)";
      database.write(sql -> sql.update(later));
    }
    assertThatThrownBy(() -> Store.open(url))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("written by a later Palier");
  }

  @Test
  void repeatsAnUpgradeThatEndedBeforeItWasNoted() throws SQLException {
    DatabaseUrl earlier = emptyDatabase();
    Server server = Server.probe(earlier);
    DataSource direct = new DriverDataSource(earlier.bare(), null, server.properties(), null, null);
    Migrations.configure(server, direct).target("1").load().migrate();

    try (Connection connection = direct.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(server.setUp());
      // The note of the next step is refused as late as can be: on PostgreSQL, at its commit.
      boolean sqlite = earlier.file().isPresent();
      sql.execute(
          sqlite
              ? "CREATE UNIQUE INDEX one_step ON flyway_schema_history (type)"
              : "ALTER TABLE flyway_schema_history ADD CONSTRAINT one_step UNIQUE (type) INITIALLY DEFERRED");
      assertThatThrownBy(() -> Store.open(earlier)).hasMessageMatching("(?i).*unique.*");
      sql.execute(
          sqlite
              ? "DROP INDEX one_step"
              : "ALTER TABLE flyway_schema_history DROP CONSTRAINT one_step");
    }

    try (Store upgraded = Store.open(earlier)) {
      journal.change(10, MOTOR, true).storeIn(upgraded, PRESS, 20);
      assertThat(samples(upgraded.history(), Span.ALWAYS)).hasSize(1);
    }
  }
}
