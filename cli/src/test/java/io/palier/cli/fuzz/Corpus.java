package io.palier.cli.fuzz;

import io.palier.language.Programs;
import io.palier.language.Source;
import io.palier.testkit.Project;
import io.palier.testkit.fuzz.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that fuzzing begins from. */
final class Corpus {
  static final Path OWN = Project.root().resolve("cli/src/test/resources/fuzz");
  static final Path OVEN =
      Project.root().resolve("runtime-node/node/src/test/resources/isagraf-oven.txt");

  private static final Pattern TEXT_BLOCK =
      Pattern.compile("(?s)(?:\"\"\"|```)\n(.*?)(?:\"\"\"|```)");

  private Corpus() {}

  /** Those under a folder of the project whose paths end in a match. None if it is absent. */
  static List<Sample> files(String folder, String ending) throws IOException {
    Path root = Project.root().resolve(folder);
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(
              file -> Files.isRegularFile(file) && file.toString().matches(".*(" + ending + ")"))
          .sorted()
          .map(Sample::read)
          .toList();
    }
  }

  /** A few programs in each language. */
  static List<Sample> programs() throws IOException {
    List<Sample> samples =
        new ArrayList<>(
            files("cli/src/test/resources", "\\.(g7|st|il|awl|sym|grafcet)|plcopen.*xml"));
    samples.add(Sample.read(OVEN));
    return samples;
  }

  /** With the examples, other people's files, and the sound programs that tests and docs quote. */
  static List<Sample> allPrograms() throws IOException {
    List<Sample> samples = programs();
    samples.addAll(files("examples", "\\.(g7|il)"));
    files("../shared/cases", "\\.(il|txt|xml|grafcet)").stream()
        .filter(sample -> sample.content().length() < 60_000)
        .forEach(samples::add);
    for (String folder :
        List.of(
            "docs",
            "cli/src/test",
            "runtime-node/language/src/test",
            "runtime-node/engine/src/test")) {
      for (Sample file : files(folder, "\\.(md|java)")) {
        TEXT_BLOCK
            .matcher(Files.readString(Path.of(file.name())))
            .results()
            .map(block -> block.group(1).stripIndent())
            .filter(Corpus::isSound)
            .forEach(
                text -> samples.add(Sample.ofText(file.name() + "." + languageOf(text), text)));
      }
    }
    return samples;
  }

  private static boolean isSound(String text) {
    return Programs.check(List.of(new Source("quoted", text)), List.of()).program().isPresent();
  }

  /** Near enough to pair a sample with donors of its kind. */
  private static String languageOf(String text) {
    if (text.contains("grafcet ")) {
      return "g7";
    }
    return text.startsWith("<") ? "xml" : text.contains(":=") ? "st" : "il";
  }
}
