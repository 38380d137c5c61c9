/**
 * Feeds a reader damaged files, the same ones for the same seed. The test's thread makes them and
 * watches; one thread of the {@link io.palier.testkit.fuzz.Fuzzer} runs the reader.
 */
@NullMarked
package io.palier.testkit.fuzz;

import org.jspecify.annotations.NullMarked;
