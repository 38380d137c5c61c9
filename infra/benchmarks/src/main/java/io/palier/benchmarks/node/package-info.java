/** How a node keeps time, as a process of its own with the JVM flags that users get. */
@NullMarked
package io.palier.benchmarks.node;

import org.jspecify.annotations.NullMarked;
