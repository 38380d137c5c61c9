package io.palier.benchmarks.history;

import io.palier.files.Folders;
import io.palier.historian.store.DatabaseUrl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** A database that a benchmark may fill: an SQLite file, or a schema of its own on a server. */
final class Scratch implements AutoCloseable {
  private final String server;
  private final String schema = "palier_benchmark_" + Long.toHexString(System.nanoTime());
  private final Path folder;

  /**
   * @param server a PostgreSQL URL, or {@code sqlite}
   */
  Scratch(String server) throws IOException {
    this.server = server;
    this.folder = Files.createTempDirectory("palier-benchmark");
  }

  boolean isSqlite() {
    return server.equals("sqlite");
  }

  Path folder() {
    return folder;
  }

  DatabaseUrl url() {
    return DatabaseUrl.of(
        isSqlite() ? null : server + (server.contains("?") ? "&" : "?") + "currentSchema=" + schema,
        folder);
  }

  Connection connect() throws SQLException {
    Connection connection = DriverManager.getConnection(server);
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET search_path = " + schema + ", public");
    }
    return connection;
  }

  /** Runs a statement, and gives the first number of its answer, or 0. */
  long run(String sql) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      return statement.execute(sql) && statement.getResultSet().next()
          ? statement.getResultSet().getLong(1)
          : 0;
    }
  }

  /** So that the server's own jobs run neither during a measurement nor against its clean-up. */
  void cancelJobs() throws SQLException {
    if (run("SELECT count(*) FROM pg_extension WHERE extname = 'timescaledb'") > 0) {
      run(
          "SELECT count(delete_job(job_id)) FROM timescaledb_information.jobs WHERE hypertable_schema = '"
              + schema
              + "'");
    }
  }

  @Override
  public void close() throws SQLException, IOException {
    if (!isSqlite()) {
      run("DROP SCHEMA IF EXISTS " + schema + " CASCADE");
    }
    Folders.delete(folder);
  }
}
