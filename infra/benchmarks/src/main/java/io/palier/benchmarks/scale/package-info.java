/** How a plant's costs grow with its size. Each benchmark runs on its main thread. */
@NullMarked
package io.palier.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
