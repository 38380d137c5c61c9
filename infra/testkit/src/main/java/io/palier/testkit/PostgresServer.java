package io.palier.testkit;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A PostgreSQL of the test's own, which can be killed and started again on the same port. */
public final class PostgresServer implements AutoCloseable {
  private static final int NOBODY = 65534;
  private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

  private final Path programs = Peers.postgresPrograms();
  private final int port = Ports.free();
  private final Path folder;
  private RunningProcess server;

  /** The folder must be empty, and its parents open to all users. */
  public PostgresServer(Path folder) throws IOException {
    this.folder = folder;
    if (AS_ROOT) {
      Files.setAttribute(folder, "unix:uid", NOBODY);
    }
    try (RunningProcess initdb =
        run(
            "initdb",
            "--username=postgres",
            "--auth=trust",
            "-EUTF8",
            "--no-locale",
            "--no-sync")) {
      if (initdb.awaitExit() != 0) {
        throw new IOException("initdb failed: " + String.join("\n", initdb.out()));
      }
    }
    server = serve();
  }

  public int port() {
    return port;
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
  }

  /** Commits are asynchronous here, so the last ones that it confirmed are lost as well. */
  public void kill() {
    // Stopped, it cannot replace the processes that die before it.
    server.signal("STOP");
    List<ProcessHandle> backends = ProcessHandle.of(server.pid()).orElseThrow().children().toList();
    server.kill();
    // A process that nobody has reaped yet is alive, but has no command any more.
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> backends.stream().allMatch(backend -> backend.info().command().isEmpty()));
  }

  public void startAgain() {
    server = serve();
  }

  @Override
  public void close() {
    if (server.isAlive()) {
      server.signal("INT");
      server.awaitExit();
    }
  }

  private RunningProcess serve() {
    RunningProcess postgres =
        run(
            "postgres",
            "--listen_addresses=127.0.0.1",
            "--port=" + port,
            "--unix_socket_directories=",
            "--fsync=off",
            "--synchronous_commit=off");
    postgres.awaitLine(line -> line.endsWith("ready to accept connections"), "that it is ready");
    return postgres;
  }

  private RunningProcess run(String program, String... options) {
    List<String> words = new ArrayList<>();
    if (AS_ROOT) {
      // PostgreSQL refuses to run as root.
      words.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    words.addAll(List.of(programs.resolve(program).toString(), "-D", folder.toString()));
    words.addAll(List.of(options));
    return RunningProcess.start(
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true));
  }
}
