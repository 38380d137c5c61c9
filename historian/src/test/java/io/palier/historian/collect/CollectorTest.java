package io.palier.historian.collect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollectorTest {
  @ParameterizedTest
  @CsvSource({"1, 100", "6, 100", "20, 300", "50, 750", "500, 1000"})
  void manySourcesAreAskedLessOftenButEachAtLeastOnceASecond(int sources, long millis) {
    assertThat(Collector.pollAmong(sources)).hasMillis(millis);
  }
}
