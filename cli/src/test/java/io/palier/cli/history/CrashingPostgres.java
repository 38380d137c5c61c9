package io.palier.cli.history;

import static org.awaitility.Awaitility.await;

import io.palier.files.Folders;
import io.palier.testkit.Ports;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A real PostgreSQL that can be killed, and started again on the same files and port. */
final class CrashingPostgres implements AutoCloseable {
  private final int port = Ports.free();
  private final Path folder = Files.createTempDirectory("palier-postgres");
  private EmbeddedPostgres server;

  CrashingPostgres() throws IOException {
    start();
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
  }

  void start() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setPort(port)
            .setDataDirectory(folder)
            .setCleanDataDirectory(false)
            .setServerConfig("unix_socket_directories", "''")
            .setPGStartupWait(Duration.ofMinutes(2))
            .start();
  }

  /** Commits are asynchronous here, so the last ones that it confirmed are lost as well. */
  void kill() throws IOException {
    Path pidFile = folder.resolve("postmaster.pid");
    ProcessHandle postmaster =
        ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0))).orElseThrow();
    List<ProcessHandle> all =
        Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    // A process that nobody has reaped yet is alive, but has no command any more.
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> all.stream().allMatch(process -> process.info().command().isEmpty()));
    Files.delete(pidFile);
    server.close();
  }

  @Override
  public void close() throws IOException {
    server.close();
    Folders.delete(folder);
  }
}
