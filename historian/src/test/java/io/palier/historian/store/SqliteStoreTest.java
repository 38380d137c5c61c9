package io.palier.historian.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.palier.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqliteStoreTest extends UpgradeContract {
  private int databases;

  @Override
  DatabaseUrl emptyDatabase() {
    return DatabaseUrl.of(null, folder.resolve("data " + databases++));
  }

  @Override
  String expectedDescription() {
    return "SQLite 3.";
  }

  @Test
  void leavesAFileAloneThatIsNoDatabase() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("history.db"),
            "Someone's notes, which are no database at all.\n".repeat(20));

    assertThatThrownBy(() -> Store.open(DatabaseUrl.of(null, folder)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("cannot open the history in " + file)
        .hasMessageContaining("not a database");
    assertThatThrownBy(() -> store.restore(file))
        .hasMessageStartingWith(file + " is no whole backup");
    assertThat(file).content().startsWith("Someone's notes");
  }

  @Test
  void refusesABackupThatWasCutShort() throws IOException {
    Path file = folder.resolve("backup.db");
    store.backUp(file);
    byte[] whole = Files.readAllBytes(file);

    for (int length : List.of(whole.length / 2, 0)) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> store.restore(file))
          .hasMessageStartingWith(file + " is no whole backup");
    }
  }
}
